package io.github.ldsmodbus.internal.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** An open serial port. */
final class SerialTransport implements Transport {

    /** The shortest read timeout that jSerialComm has outside Windows. Shorter waits are ours. */
    private static final int BLOCK_MILLIS = 100;

    private static final long POLL_NANOS = MILLISECONDS.toNanos(1);
    private static final long SINGLE_WAIT_NANOS = MILLISECONDS.toNanos(5);

    static {
        SerialPort.addShutdownHook(new Thread(JvmExit::awaitPortsClosed, "ldsmodbus exit"));
    }

    private final SerialPort port;

    private SerialTransport(SerialPort port) {
        this.port = port;
    }

    static SerialTransport open(String device, SerialSettings settings) throws IOException {
        JvmExit.check();
        SerialPort port;
        try {
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no such port. Check that the adapter is plugged in.", e);
        }
        if (settings.rs485() == null) {
            port.disableRs485ModeControl();
        }
        apply(settings, port);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, BLOCK_MILLIS, 0);
        if (!port.openPort(0)) {
            throw new IOException(whyNotOpened(port.getLastErrorCode(), settings));
        }
        JvmExit.portOpened();
        return new SerialTransport(port);
    }

    static String whyNotOpened(int errno, SerialSettings settings) {
        String cause = switch (errno) {
            case 1, 13 ->
                "permission denied. Add this user to the port's group (dialout on most Linux systems) and log in again.";
            case 2 -> "it is absent, or another Camel context in this JVM holds it.";
            case 5, 11, 16, 35 ->
                "it is busy or failing. Stop any other process that holds it (fuser -v names it; ModemManager is a common one).";
            case 21, 25 -> "it is not a serial port. Check the path.";
            case 22 -> "it refuses " + settings + ". Check baudRate, parity and rs485.";
            default -> "the system refused. Check that it is a serial port and that no other process holds it.";
        };
        return cause + " (error " + errno + ")";
    }

    private static boolean apply(SerialSettings settings, SerialPort port) {
        int parity = switch (settings.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
        };
        int stopBits = settings.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        return port.setComPortParameters(
                settings.baudRate(), 8, stopBits, parity, Boolean.TRUE.equals(settings.rs485()));
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) throws IOException {
        long deadline = System.nanoTime() + timeoutNanos;
        for (long left = timeoutNanos; ; left = deadline - System.nanoTime()) {
            JvmExit.check();
            if (left >= MILLISECONDS.toNanos(BLOCK_MILLIS) || alive(port.bytesAvailable()) > 0) {
                int count = alive(port.readBytes(buffer, buffer.length));
                if (count > 0) {
                    return count;
                }
            } else if (left > 0) {
                LockSupport.parkNanos(left <= SINGLE_WAIT_NANOS ? left : POLL_NANOS);
                continue;
            }
            if (left <= 0) {
                return 0;
            }
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        JvmExit.check();
        if (port.writeBytes(frame, frame.length) != frame.length) {
            throw unplugged();
        }
    }

    @Override
    public boolean configure(SerialSettings settings) throws IOException {
        if (!apply(settings, port)) {
            throw new IOException(whyNotOpened(port.getLastErrorCode(), settings));
        }
        return true;
    }

    @Override
    public void close() {
        if (!JvmExit.hasUnloaded()) {
            port.closePort();
        }
        JvmExit.portClosed();
    }

    // After a hang-up isOpen() stays true: a negative count is the only sign.
    private static int alive(int count) throws IOException {
        if (count < 0) {
            throw unplugged();
        }
        return count;
    }

    private static IOException unplugged() {
        return new IOException("the port hung up. Check that the adapter is plugged in.");
    }
}
