package io.github.ldsmodbus;

/** Bytes came, but no valid reply: noise, a wrong baud rate, or a device that will not stop sending. */
public final class GarbledReplyException extends LdsModbusException {

    private static final long serialVersionUID = 1L;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the device's address
     * @param message what happened, where, and what to try
     */
    public GarbledReplyException(String port, int address, String message) {
        super(port, address, message, null);
    }
}
