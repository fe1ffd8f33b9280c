package io.github.ldsmodbus;

/** The device answered with a Modbus exception. */
public final class RefusedException extends LdsModbusException {

    private static final long serialVersionUID = 1L;

    private final int code;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the device's address
     * @param message what happened, where, and what to try
     * @param code the exception code on the wire
     */
    public RefusedException(String port, int address, String message, int code) {
        super(port, address, message, null);
        this.code = code;
    }

    /** {@return the exception code on the wire; the message gives what it means on this device} */
    public int getCode() {
        return code;
    }
}
