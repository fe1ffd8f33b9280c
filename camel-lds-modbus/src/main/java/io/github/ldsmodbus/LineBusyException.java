package io.github.ldsmodbus;

/** A command never got its turn: the queue was full, it waited too long, or the route stopped. Nothing was sent. */
public final class LineBusyException extends LdsModbusException {

    private static final long serialVersionUID = 1L;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the device's address
     * @param message what happened, where, and what to try
     */
    public LineBusyException(String port, int address, String message) {
        super(port, address, message, null);
    }
}
