package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.profile.Severity;
import java.util.EnumSet;
import java.util.Set;

/**
 * Spares a route that fails. In each pause one event of each severity may fail, and the pauses grow with the outage. The
 * route may only dislike those events, so the first few others are tried at once, and so is every critical one.
 */
final class RouteOutage {
    private static final long SHORTEST_PAUSE = SECONDS.toNanos(1);
    /** A page is at most so late when the pager has come back. */
    private static final long LONGEST_PAUSE = SECONDS.toNanos(10);

    private static final int FIRST_TRIES = 4;

    private final long began;
    private final Set<Severity> failed = EnumSet.noneOf(Severity.class);
    private long pauseEnds;
    private int firstTries;

    RouteOutage(long nanos) {
        this.began = nanos;
        this.pauseEnds = nanos;
    }

    static long pauseAfter(long failingFor) {
        return Math.min(Math.max(SHORTEST_PAUSE, failingFor / 2), LONGEST_PAUSE);
    }

    boolean allows(Severity severity, boolean untried, long nanos) {
        return nanos - pauseEnds >= 0
                || !failed.contains(severity)
                || (untried && (severity == Severity.CRITICAL || firstTries < FIRST_TRIES));
    }

    void failed(Severity severity, boolean untried, long nanos) {
        if (nanos - pauseEnds >= 0) {
            failed.clear();
            pauseEnds = nanos + pauseAfter(nanos - began);
        }
        failed.add(severity);
        firstTries += untried ? 1 : 0;
    }

    /** Ends the present pause. */
    void hurry(long nanos) {
        pauseEnds = nanos;
    }
}
