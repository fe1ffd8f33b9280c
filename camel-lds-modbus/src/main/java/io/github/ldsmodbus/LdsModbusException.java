package io.github.ldsmodbus;

import org.jspecify.annotations.Nullable;

/** A poll or a command failed. There is one subtype for each thing that a route would do differently. */
public abstract class LdsModbusException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String port;
    private final int address;

    LdsModbusException(String port, int address, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.port = port;
        this.address = address;
    }

    /** {@return the port as the endpoint names it} */
    public String getPort() {
        return port;
    }

    /** {@return the address of the device, or -1 when no single device is concerned} */
    public int getAddress() {
        return address;
    }
}
