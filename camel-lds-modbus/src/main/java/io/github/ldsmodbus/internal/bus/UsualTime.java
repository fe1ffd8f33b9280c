package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

/** How long some replies usually take: the least, how much more is nothing unusual, and the most. */
final class UsualTime {

    /** The margin at its widest, and until it has been measured. It is above a gateway's pause between requests. */
    static final long WIDEST = MILLISECONDS.toNanos(150);

    private static final long NARROWEST = MILLISECONDS.toNanos(50);

    /** With fewer, all may have been slow. */
    private static final int SAMPLES_TO_TRUST = 3;

    /** The least time rises only when so many replies in a row have taken longer. */
    private static final int BATCH = 32;

    private long least = Long.MAX_VALUE;
    private long meanExcess = WIDEST / 3;
    private int samples;
    private long leastOfBatch = Long.MAX_VALUE;
    private int inBatch;
    private long longest;

    /** With {@code sure} false the reply may have been to an earlier try, and then took longer than it seems. */
    void add(long latency, boolean sure) {
        if (sure) {
            samples = Math.min(samples + 1, SAMPLES_TO_TRUST);
            least = Math.min(least, latency);
            meanExcess += (Math.min(WIDEST, latency - least) - meanExcess) / 8;
        }
        leastOfBatch = Math.min(leastOfBatch, latency);
        if (++inBatch == BATCH) {
            least = Math.max(least, leastOfBatch);
            leastOfBatch = Long.MAX_VALUE;
            inBatch = 0;
        }
    }

    /** Notes how long a reply took, whether or not it was still waited for. */
    void took(long latency) {
        longest = Math.max(latency, longest - (longest - latency) / BATCH);
    }

    /** The longest that replies have lately taken, and a quarter more. It rises at once and falls slowly. */
    long most() {
        return longest + longest / 4;
    }

    boolean isKnown() {
        return samples == SAMPLES_TO_TRUST;
    }

    /** 0 until it is known. */
    long least() {
        return isKnown() ? least : 0;
    }

    long margin() {
        return Math.max(NARROWEST, Math.min(WIDEST, 3 * meanExcess));
    }
}
