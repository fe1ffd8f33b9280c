package io.github.ldsmodbus;

/** The device is silent, or its gateway cannot reach it. The line itself is open. */
public final class NoReplyException extends LdsModbusException {

    private static final long serialVersionUID = 1L;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the device's address
     * @param message what happened, where, and what to try
     */
    public NoReplyException(String port, int address, String message) {
        super(port, address, message, null);
    }
}
