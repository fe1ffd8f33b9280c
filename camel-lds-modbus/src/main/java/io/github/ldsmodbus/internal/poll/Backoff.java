package io.github.ldsmodbus.internal.poll;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.bus.Devices;

/**
 * When to try again what keeps failing. One failure is noise and changes nothing. From the second in a row, the wait
 * starts at 2 s and doubles, so that what failed briefly is soon tried again, and what always fails costs little.
 */
final class Backoff {

    /** With the wait for its turn, whatever returns is noticed within 30 s. */
    static final long NOTICE = SECONDS.toNanos(27);

    private final long longest;
    private int failures;
    private long dueAt;

    /** Until then a try that is due gives way to the line's rest, so that many that fail cost no more than a few. */
    private long overdueAt;

    Backoff(long longest) {
        this.longest = longest;
    }

    int failures() {
        return failures;
    }

    void failed(long now) {
        failures++;
        dueAt = now + Math.min(longest, SECONDS.toNanos(1) << Math.min(failures - 1, 20));
        overdueAt = Math.max(dueAt, now + NOTICE);
    }

    /** Whether it has failed often enough to be avoided. */
    boolean isEstablished() {
        return failures >= 2;
    }

    /** A try that would be overdue at the {@code nextChance} is made now. */
    boolean isDue(long now, long nextChance, Devices line) {
        return !isEstablished() || now >= Math.max(dueAt, line.restsUntil()) || nextChance >= overdueAt;
    }

    /** Makes the next try due at once. */
    void expire() {
        overdueAt = 0;
    }
}
