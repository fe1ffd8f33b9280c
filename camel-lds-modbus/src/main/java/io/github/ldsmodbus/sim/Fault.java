package io.github.ldsmodbus.sim;

/**
 * Something that goes wrong on real lines.
 *
 * <p>Split points, flipped bits and noise vary from one request to the next, in the same way on every run.
 *
 * @see SimulatedDevice#inject(Fault)
 */
public enum Fault {
    /** Nothing goes wrong. */
    NONE,
    /** The request comes back before the reply, as from an adapter that hears itself. */
    ECHO,
    /** One or two bytes of {@code 00} or {@code FF} come before the reply. */
    NOISE_BEFORE,
    /** One or two bytes of {@code 00} or {@code FF} come after the reply. */
    NOISE_AFTER,
    /** A gateway's ASCII heartbeat comes between replies: just before this one, or just after it. */
    HEARTBEAT,
    /** The reply comes in pieces, at least 16 ms apart, as through a USB adapter. */
    SPLIT,
    /** One bit of the reply is flipped. */
    CORRUPTION,
    /** A valid frame from another address comes before the reply. */
    FOREIGN_FRAME,
    /** The reply comes twice. */
    DOUBLED_REPLY,
    /** The request is carried out at once, and its reply comes 700 ms late. */
    LATE_REPLY,
    /**
     * The device sends bytes without end, at the speed of the line, and no device can hear a request meanwhile. It lasts
     * for as long as the fault is set or, when injected for a number of requests, for one second from each.
     */
    BABBLE,
    /** The request is not carried out, and gets no reply. */
    LOST_REQUEST,
    /** The request is carried out, but gets no reply. */
    LOST_REPLY
}
