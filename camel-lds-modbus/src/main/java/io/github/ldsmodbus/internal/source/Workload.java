package io.github.ldsmodbus.internal.source;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.poll.PollResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Says once that a line cannot poll its devices as often as their delays ask. */
final class Workload {

    private static final Logger LOG = Source.LOG;
    private static final long WINDOW = SECONDS.toNanos(10);

    /** A fixed delay begins only when its poll has ended, so some time beyond it is no lateness. */
    private static final long SLACK = MILLISECONDS.toNanos(100);

    private static final double TOLERANCE = 1.2;
    private static final double SATURATED = 0.85;

    private final @Nullable String name;
    private long windowBegan = -1;
    private long polls;
    private long asked;
    private long achieved;
    private boolean said;

    Workload(@Nullable String name) {
        this.name = name;
    }

    /** Notes a poll that ended {@code period} after the last of its device; 0 for the first. */
    synchronized void polled(LineClient client, PollResult result, long delay, long period, long now) {
        if (said || delay == 0 || period == 0 || !result.tried()) {
            return;
        }
        // Timeouts hold a line up too, but they have a message of their own.
        if (windowBegan < 0 || result.failure() != null) {
            begin(now);
            return;
        }
        polls++;
        asked += delay;
        achieved += period;
        if (now - windowBegan >= WINDOW) {
            double busy = client.line().counters().utilisation();
            said = busy > SATURATED && achieved - SLACK * polls > TOLERANCE * asked;
            if (said) {
                LOG.warn(
                        "The line{} on {} cannot keep up: it is {}% busy, and its devices are polled every {} ms on average"
                                + " where their delays ask for {} ms. Give some a longer delay or fewer points, raise baudRate,"
                                + " or split the line.",
                        name == null ? "" : " " + name,
                        client.describe(),
                        Math.round(100 * busy),
                        NANOSECONDS.toMillis(achieved / polls),
                        NANOSECONDS.toMillis(asked / polls));
            }
            begin(now);
        }
    }

    private void begin(long now) {
        windowBegan = now;
        polls = 0;
        asked = 0;
        achieved = 0;
    }
}
