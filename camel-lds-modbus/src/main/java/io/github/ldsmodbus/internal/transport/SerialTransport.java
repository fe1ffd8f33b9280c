package io.github.ldsmodbus.internal.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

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

    private static final long WRITE_PATIENCE_NANOS = SECONDS.toNanos(2);

    /** The cause of a failed open is kept in one variable for all ports. */
    private static final Object OPENING = new Object();

    static {
        SerialPort.addShutdownHook(new Thread(JvmExit::awaitPortsClosed, "ldsmodbus exit"));
    }

    private final SerialPort port;
    private final WriteWatchdog watchdog = new WriteWatchdog(this::closeInBackground);
    private boolean closed;
    private SerialSettings settings;

    private SerialTransport(SerialPort port, SerialSettings settings) {
        this.port = port;
        this.settings = settings;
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
        synchronized (OPENING) {
            if (!port.openPort(0)) {
                throw new IOException(whyNotOpened(port.getLastErrorCode(), settings));
            }
        }
        JvmExit.portOpened();
        return new SerialTransport(port, settings);
    }

    static String whyNotOpened(int errno, SerialSettings settings) {
        String cause = switch (errno) {
            case 1, 13 ->
                "permission denied. Add this user to the port's group (dialout on most Linux systems) and log in again.";
            case 2 ->
                "it is absent, or another Camel context in this JVM holds it. Check that it is plugged in, and use it from one context only.";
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
        try (HeldInterrupt interrupt = new HeldInterrupt()) {
            for (long left = timeoutNanos; ; left = deadline - System.nanoTime()) {
                interrupt.hold();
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
    }

    @Override
    public void write(byte[] frame) throws IOException {
        JvmExit.check();
        watchdog.begin(WRITE_PATIENCE_NANOS + settings.wireNanos(frame.length));
        int written = port.writeBytes(frame, frame.length);
        if (!watchdog.end()) {
            throw new IOException(
                    "the port takes no more data. Check the adapter, or the program behind a virtual port.");
        }
        if (written != frame.length) {
            throw unplugged();
        }
    }

    @Override
    public boolean configure(SerialSettings settings) throws IOException {
        if (!apply(settings, port)) {
            throw new IOException(whyNotOpened(port.getLastErrorCode(), settings));
        }
        this.settings = settings;
        return true;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (!JvmExit.hasUnloaded()) {
            port.closePort();
        }
        JvmExit.portClosed();
    }

    // Closing can take seconds, and the timer's thread is shared by the whole JVM.
    private void closeInBackground() {
        Thread closer = new Thread(this::close, "ldsmodbus close " + port.getSystemPortName());
        closer.setDaemon(true);
        closer.start();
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
