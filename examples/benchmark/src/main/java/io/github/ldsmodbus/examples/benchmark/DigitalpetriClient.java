package io.github.ldsmodbus.examples.benchmark;

import com.digitalpetri.modbus.client.ModbusRtuClient;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.serial.client.SerialPortClientTransport;

/** digitalpetri's RTU client. By default it waits 5 s for a reply and makes one try. */
final class DigitalpetriClient implements LoopDriver.Client {

    private final ModbusRtuClient client;

    DigitalpetriClient(Job job) throws ModbusException {
        client = ModbusRtuClient.create(SerialPortClientTransport.create(
                serial -> serial.setSerialPort(job.port()).setBaudRate(job.baud())));
        client.connect();
    }

    @Override
    public int read(int address, int register) throws ModbusException {
        return Frames.word(
                client.readInputRegisters(address, new ReadInputRegistersRequest(register, 1))
                        .registers(),
                0);
    }
}
