package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A workload as one would poll it by hand: a thread for each gateway, and a map for each reading. */
final class TcpLoops {

    /** The most registers in a request that splits no float. */
    private static final int MOST_REGISTERS = 124;

    private interface Reader {
        ByteBuffer inputRegisters(int address, int first, int count) throws Exception;
    }

    private record Connection(Reader reader, AutoCloseable closer) {}

    private final Workload workload;
    private final List<String> names;
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean stopped;

    TcpLoops(TcpMaster peer, Workload workload, List<Checker> checkers) throws Exception {
        this.workload = workload;
        this.names = workload.names();
        for (Checker checker : checkers) {
            Connection connection = connect(peer, checker.port());
            Thread thread = new Thread(() -> loop(connection, checker), "loop");
            threads.add(thread);
            thread.start();
        }
    }

    void stop() throws InterruptedException {
        stopped = true;
        for (Thread thread : threads) {
            thread.join();
        }
    }

    /** A peer's connection to a job's gateway, which stays open until the JVM ends. */
    static LoopDriver.Client client(TcpMaster peer, Job job) throws Exception {
        Reader reader = connect(peer, job.tcpPort()).reader();
        return (address, register) ->
                Short.toUnsignedInt(reader.inputRegisters(address, register, 1).getShort());
    }

    private static Connection connect(TcpMaster peer, int port) throws Exception {
        return peer == TcpMaster.J2MOD ? j2mod(port) : digitalpetri(port);
    }

    private static Connection j2mod(int port) throws Exception {
        ModbusTCPMaster master = new ModbusTCPMaster(Gateways.HOST, port);
        master.connect();
        Reader reader = (address, first, count) -> {
            ByteBuffer bytes = ByteBuffer.allocate(2 * count);
            for (InputRegister register : master.readInputRegisters(address, first, count)) {
                bytes.putShort(register.toShort());
            }
            return bytes.flip();
        };
        return new Connection(reader, master::disconnect);
    }

    private static Connection digitalpetri(int port) throws Exception {
        ModbusTcpClient client = ModbusTcpClient.create(NettyTcpClientTransport.create(
                tcp -> tcp.setHostname(Gateways.HOST).setPort(port)));
        client.connect();
        Reader reader = (address, first, count) ->
                ByteBuffer.wrap(client.readInputRegisters(address, new ReadInputRegistersRequest(first, count))
                        .registers());
        return new Connection(reader, client::disconnect);
    }

    private void loop(Connection connection, Checker checker) {
        try {
            for (long due = System.nanoTime(); !stopped; due += MILLISECONDS.toNanos(workload.everyMillis())) {
                NANOSECONDS.sleep(due - System.nanoTime());
                sweep(connection.reader(), checker);
            }
            connection.closer().close();
        } catch (Exception e) {
            throw new IllegalStateException("The loop for port " + checker.port() + " ended", e);
        }
    }

    private void sweep(Reader reader, Checker checker) {
        for (int address = 1; address <= workload.devices(); address++) {
            Map<String, Number> reading = new HashMap<>(2 * workload.points());
            try {
                read(reader, address, reading);
            } catch (Exception e) {
                System.err.println("Port " + checker.port() + ", address " + address + ": " + e);
            }
            checker.check(address, reading, System.nanoTime());
        }
    }

    private void read(Reader reader, int address, Map<String, Number> reading) throws Exception {
        int registers = workload.points() * workload.registersPerPoint();
        int point = 0;
        for (int first = 0; first < registers; first += MOST_REGISTERS) {
            ByteBuffer bytes = reader.inputRegisters(address, first, Math.min(MOST_REGISTERS, registers - first));
            while (bytes.hasRemaining()) {
                if (workload.floats()) {
                    reading.put(names.get(point++), bytes.getFloat());
                } else {
                    reading.put(names.get(point++), Short.toUnsignedInt(bytes.getShort()));
                }
            }
        }
    }
}
