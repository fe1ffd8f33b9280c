package io.github.ldsmodbus.examples.benchmark;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.util.SerialParameters;

/** j2mod through its facade. By default it waits 3 s for a reply and makes five tries. */
final class J2modClient implements LoopDriver.Client {

    private final ModbusSerialMaster master;

    J2modClient(Job job) throws Exception {
        SerialParameters parameters = new SerialParameters();
        parameters.setPortName(job.port());
        parameters.setBaudRate(job.baud());
        parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        master = new ModbusSerialMaster(parameters);
        master.connect();
    }

    @Override
    public int read(int address, int register) throws ModbusException {
        return master.readInputRegisters(address, register, 1)[0].toUnsignedShort();
    }
}
