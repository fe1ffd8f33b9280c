package io.github.ldsmodbus.internal.link;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

/**
 * What a Modbus TCP gateway may still be working on. It takes requests one at a time, so a request's time counts only
 * from when the gateway can have got to it.
 *
 * <p>Some gateways report that a device is silent. Their word is waited for, since nothing else could be sent meanwhile.
 * Others say nothing: then a request is given up as on a serial line, and the next response shows how long it kept them.
 */
final class GatewayQueue {

    private static final long UNKNOWN = -1;

    /** A response this quick has waited behind nothing. */
    private static final long PROMPT = MILLISECONDS.toNanos(100);

    /** Assumed until a request has gone a whole reply window without a response. */
    private boolean reportsSilence = true;

    /** How long a request that gets no response keeps the gateway, at most. */
    private long hold = UNKNOWN;

    /** The last requests, as far as they were given up and are not known to be over. */
    private int abandoned;

    /** When the gateway can have begun on the oldest of them. */
    private long busySince;

    private long freeAt;

    /** When the gateway gets to a request, as far as is known. */
    long startOf(long sentAt) {
        return Math.max(sentAt, freeAt);
    }

    /** How long to wait for a response from then on. */
    long waitFor(Patience patience) {
        boolean mayBeKept = abandoned > 0 && hold == UNKNOWN && patience.queues();
        return reportsSilence || mayBeKept ? patience.window() : patience.reply();
    }

    long busySince() {
        return busySince;
    }

    /** Notes a request that got no response by {@code now}. */
    void abandon(long start, long now, Patience patience) {
        if (now - start >= patience.window()) {
            reportsSilence = false;
            abandoned = 0;
        } else {
            busySince = abandoned++ == 0 ? start : busySince;
            freeAt = start + Math.max(0, hold);
        }
    }

    /**
     * Notes a response, and tells whether it shows that abandoned requests have kept the gateway busy.
     *
     * @param age 0 if it is to the request that was sent at {@code sentAt}, 1 if to the one before, and so on
     * @param report whether it says that a device was silent
     */
    boolean responded(int age, boolean report, long sentAt, long now, long window) {
        reportsSilence |= report;
        boolean behind = abandoned > 0 && (age > 0 || now - sentAt > PROMPT);
        int passedOver = abandoned - age;
        long each = passedOver > 0 ? (now - busySince) / passedOver : Long.MAX_VALUE;
        if (each <= window) {
            hold = behind || hold == UNKNOWN ? each : Math.min(hold, each);
        }
        abandoned = Math.max(0, Math.min(abandoned, age - 1));
        busySince = now;
        freeAt = now + abandoned * Math.max(0, hold);
        return behind;
    }
}
