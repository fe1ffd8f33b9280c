package io.github.ldsmodbus;

import org.jspecify.annotations.Nullable;

/** The message cannot be carried out as it stands. Nothing was written, and trying again will not help. */
public final class InvalidRequestException extends LdsModbusException {

    private static final long serialVersionUID = 1L;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the device's address
     * @param message what happened, where, and what to try
     * @param cause the failure underneath, or null
     */
    public InvalidRequestException(String port, int address, String message, @Nullable Throwable cause) {
        super(port, address, message, cause);
    }
}
