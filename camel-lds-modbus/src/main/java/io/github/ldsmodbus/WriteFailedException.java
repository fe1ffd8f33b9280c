package io.github.ldsmodbus;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write did not get to its end. The message says what state the device is in, and the cause says why. */
public final class WriteFailedException extends LdsModbusException {
    private static final long serialVersionUID = 1L;

    private final List<String> written;
    private final List<String> notWritten;
    private final List<String> unknown;

    /**
     * Makes one, as a test of an error route may want to.
     *
     * @param port the port as the endpoint names it
     * @param address the address at which the device was last known
     * @param message what happened, where, and what to try
     * @param cause the failure underneath, or null
     * @param written the points that the device took
     * @param notWritten the points that it did not take
     * @param unknown the points that it may have taken
     */
    public WriteFailedException(
            String port,
            int address,
            String message,
            @Nullable Throwable cause,
            List<String> written,
            List<String> notWritten,
            List<String> unknown) {
        super(port, address, message, cause);
        this.written = List.copyOf(written);
        this.notWritten = List.copyOf(notWritten);
        this.unknown = List.copyOf(unknown);
    }

    /** {@return the points that the device took; the message says if they still need a save} */
    public List<String> getWritten() {
        return written;
    }

    /** {@return the points that the device refused, or that were never sent} */
    public List<String> getNotWritten() {
        return notWritten;
    }

    /** {@return the points that the device may have taken, whole or in part} */
    public List<String> getUnknown() {
        return unknown;
    }
}
