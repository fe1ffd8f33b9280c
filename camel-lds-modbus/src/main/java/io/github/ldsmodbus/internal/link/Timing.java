package io.github.ldsmodbus.internal.link;

import java.time.Duration;

/**
 * How patient one endpoint is with its devices.
 *
 * @param timeout the wait for a reply, beyond the frames' own time on the wire
 * @param guardTime how long after a timeout a reply may still come
 * @param queueTimeout the longest that a command waits for its turn
 */
public record Timing(Duration timeout, int retries, Duration guardTime, Duration queueTimeout) {

    public static final Timing DEFAULT =
            new Timing(Duration.ofMillis(500), 1, Duration.ofSeconds(1), Duration.ofSeconds(30));

    /** How long after a request its reply may come, in nanoseconds. */
    public long replyWindow() {
        return timeout.toNanos() + guardTime.toNanos();
    }

    /** The timeouts of a request and of its retries together, in nanoseconds. */
    public long allTries() {
        return timeout.toNanos() * (1 + retries);
    }
}
