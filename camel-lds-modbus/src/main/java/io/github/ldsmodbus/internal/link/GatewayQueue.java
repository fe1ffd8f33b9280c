package io.github.ldsmodbus.internal.link;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

/**
 * What a Modbus TCP gateway may still be working on. It takes requests one at a time, so a request's time counts only
 * from when the gateway can have got to it.
 *
 * <p>Some gateways report that a device is silent. Their word is waited for, since nothing else could be sent meanwhile.
 * Others say nothing: then a request is given up as on a serial line, and the next response shows how long it kept them.
 * Until one has, each may keep them for a whole reply window, so only a few are given up before that is over.
 */
final class GatewayQueue {

    private static final long UNKNOWN = -1;

    /** A response this quick has waited behind nothing. */
    private static final long PROMPT = MILLISECONDS.toNanos(100);

    /** How many reply windows of work may pile up unseen before a try with little at stake. Before others, one may. */
    private static final int HIGHEST_PILE = 9;

    /** Assumed until a request has gone a whole reply window without a response. */
    private boolean reportsSilence = true;

    /** How long a request that gets no response keeps the gateway, at most. */
    private long hold = UNKNOWN;

    /** The last requests, as far as they were given up and are not known to be over. */
    private int abandoned;

    private int oldestUnit;

    /** When the gateway can have begun on the oldest of them. */
    private long busySince;

    private long freeAt;

    /** When it is free even if each request since its last response has kept it for a whole reply window. */
    private long surelyFreeAt;

    /** When the gateway gets to a request, as far as is known. */
    long startOf(long sentAt) {
        return Math.max(sentAt, freeAt);
    }

    /** How long to wait for a response from then on. */
    long waitFor(int unit, long sentAt, Patience patience) {
        long pile = surelyFreeAt - sentAt;
        boolean foreseeable = hold != UNKNOWN || (abandoned == 0 && pile <= patience.window());
        boolean mayGiveUp = switch (patience.stake()) {
            case LOW -> foreseeable || pile <= HIGHEST_PILE * patience.window();
            case USUAL -> foreseeable;
            // Another unit's request may keep the gateway longer than was measured, and no device is failed for that.
            case LAST_TRY -> foreseeable && (abandoned == 0 || oldestUnit == unit);
        };
        return mayGiveUp && !reportsSilence ? patience.reply() : patience.window();
    }

    /** Whether so much may have piled up that a request which was waited for in full may not have had its turn. */
    boolean mayBeSwamped(long sentAt, long window) {
        return hold == UNKNOWN && surelyFreeAt - sentAt > 2 * window;
    }

    /** Whether the gateway may still have had earlier requests when the last was sent. */
    boolean hasAbandoned() {
        return abandoned > 0;
    }

    /** How long a request that gets no response is known to keep the gateway. */
    long hold() {
        return Math.max(0, hold);
    }

    long busySince() {
        return busySince;
    }

    /** Notes a request that got no response by {@code now}. */
    void abandon(int unit, long start, long now, Patience patience) {
        surelyFreeAt = Math.max(surelyFreeAt, start) + patience.window();
        if (now - start >= patience.window()) {
            reportsSilence = false;
            abandoned = 0;
        } else {
            if (abandoned++ == 0) {
                busySince = start;
                oldestUnit = unit;
            }
            freeAt = start + hold();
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
        boolean behind = age > 0 || (abandoned > 0 && now - sentAt > PROMPT);
        int passedOver = abandoned - age;
        long each = passedOver > 0 ? (now - busySince) / passedOver : Long.MAX_VALUE;
        if (each <= window) {
            // It falls slowly, since not every request keeps a gateway equally long.
            long fallen = Math.max(each, hold - hold / 4);
            hold = behind || hold == UNKNOWN ? fallen : Math.min(hold, fallen);
        } else if (passedOver < 0) {
            // Even a request that was waited for in full had not had its turn.
            hold = window;
        }
        abandoned = Math.max(0, age - 1);
        busySince = now;
        freeAt = now + abandoned * hold();
        surelyFreeAt = now + abandoned * window;
        return behind;
    }
}
