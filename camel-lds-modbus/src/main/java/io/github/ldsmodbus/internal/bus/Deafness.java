package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.SECONDS;

/**
 * When a connection on which nothing is heard is worth reopening. Each reopening that brings nothing doubles that time,
 * so that a gateway which wakes slowly gets its chance.
 */
final class Deafness {

    private static final long FIRST = SECONDS.toNanos(4);
    private static final long LONGEST = SECONDS.toNanos(24);

    private long tolerated = FIRST;
    private long quietSince;
    private long firstMissAt = Long.MAX_VALUE;

    void opened(long now) {
        quietSince = now;
        firstMissAt = Long.MAX_VALUE;
    }

    void heard(long now) {
        opened(now);
        tolerated = FIRST;
    }

    /**
     * Notes that nothing was heard in a wait, and tells whether to reopen.
     *
     * @param surprising whether something should have come, so that the quiet before the wait counts too
     */
    boolean missed(long waitBegan, long now, boolean surprising) {
        firstMissAt = Math.min(firstMissAt, waitBegan);
        if (now - (surprising ? quietSince : firstMissAt) < tolerated) {
            return false;
        }
        tolerated = Math.min(LONGEST, 2 * tolerated);
        return true;
    }
}
