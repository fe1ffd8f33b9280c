package io.github.ldsmodbus.internal.monitor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Whether a route takes what is found for it.
 *
 * @param waiting how many alarm events or changes of state it has not taken
 * @param age that of the oldest of them
 * @param hung for how long one exchange has kept it from its readings, if that is too long; else zero
 */
public record RouteStatus(String id, long waiting, Duration age, Duration hung) {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** What is wrong and what to look at, or null. */
    public @Nullable String error() {
        if (age.compareTo(LONGEST_WAIT) >= 0) {
            return "An event has waited %d s for the route %s, with %d waiting in all. The route fails, hangs or is suspended: check where it sends them."
                    .formatted(age.toSeconds(), id, waiting);
        }
        return hung.isZero()
                ? null
                : "The route %s has been in one exchange for %d s, so it gets no more polls. Give its steps a timeout."
                        .formatted(id, hung.toSeconds());
    }
}
