package io.github.ldsmodbus.examples.benchmark;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;

/** The least that a master can do: wait, write, read. What it takes beyond the limit is the harness and the system. */
final class BareClient implements LoopDriver.Client {

    private final SerialPort port;
    private final long gap;
    private final byte[] reply = new byte[7];
    private long quietAt = System.nanoTime();

    BareClient(Job job) throws IOException {
        gap = job.keepGap() ? Wire.at(job.baud()).t35() : 0;
        port = SerialPort.getCommPort(job.port());
        port.setBaudRate(job.baud());
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 1000, 0);
        if (!port.openPort(0)) {
            throw new IOException("Cannot open " + job.port() + ": error " + port.getLastErrorCode());
        }
    }

    @Override
    public int read(int address, int register) throws IOException {
        byte[] request = Frames.request(address, Frames.READ_INPUT, register, 1);
        Slave.waitUntil(quietAt, quietAt);
        port.writeBytes(request, request.length);
        for (int have = 0; have < reply.length; ) {
            int count = port.readBytes(reply, reply.length - have, have);
            if (count <= 0) {
                throw new IOException("No reply");
            }
            have += count;
        }
        quietAt = System.nanoTime() + gap;
        if (!Frames.isIntact(reply)) {
            throw new IOException("Wrong CRC");
        }
        return Frames.word(reply, 3);
    }
}
