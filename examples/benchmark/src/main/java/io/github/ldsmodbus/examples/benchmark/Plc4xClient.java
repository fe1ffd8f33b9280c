package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import org.apache.plc4x.java.api.PlcConnection;
import org.apache.plc4x.java.api.PlcDriverManager;
import org.apache.plc4x.java.api.exceptions.PlcConnectionException;
import org.apache.plc4x.java.api.messages.PlcReadResponse;
import org.apache.plc4x.java.api.types.PlcResponseCode;

/**
 * PLC4X's Modbus driver, called as camel-plc4x calls it, but with no route to pay for. By default it waits 5 s for a
 * reply and makes one try.
 */
final class Plc4xClient implements LoopDriver.Client {

    /** Beyond the driver's own timeout, for a request that it never concludes. */
    private static final int PATIENCE_SECONDS = 6;

    private final PlcConnection connection;

    Plc4xClient(Job job) throws PlcConnectionException {
        connection = PlcDriverManager.getDefault()
                .getConnectionManager()
                .getConnection("modbus-rtu:serial://" + job.port() + "?serial.baud-rate=" + job.baud());
    }

    @Override
    public int read(int address, int register) throws Exception {
        // It counts registers from 1.
        PlcReadResponse response = connection
                .readRequestBuilder()
                .addTagAddress("value", "input-register:" + (register + 1) + ":UINT{unit-id: " + address + "}")
                .build()
                .execute()
                .get(PATIENCE_SECONDS, SECONDS);
        if (response.getResponseCode("value") != PlcResponseCode.OK) {
            throw new IOException(response.getResponseCode("value").name());
        }
        // Over RTU it gives the raw bytes, whatever type is asked for.
        return Frames.word(response.getPlcValue("value").getRaw(), 0);
    }
}
