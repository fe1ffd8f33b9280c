package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when an open alarm has moved: by more than a metre, or into another zone. A leak on a border would cross it
 * for ever, so after the first crossing each must last longer than the one before.
 */
final class Drift {
    private static final long SECOND_CROSSING = SECONDS.toNanos(3);
    private static final long LONGEST = MINUTES.toNanos(10);

    private long mustLast;
    private @Nullable Long crossedAt;

    boolean hasMoved(@Nullable Location sent, Location location, List<Zone> zones, long nanos) {
        if (sent == null || location.isOverAMetreFrom(sent)) {
            reset();
            return true;
        }
        if (Objects.equals(location.zone(zones), sent.zone(zones))) {
            crossedAt = null;
            return false;
        }
        crossedAt = crossedAt == null ? nanos : crossedAt;
        if (nanos - crossedAt < mustLast) {
            return false;
        }
        crossedAt = null;
        mustLast = Math.min(Math.max(SECOND_CROSSING, 4 * mustLast), LONGEST);
        return true;
    }

    private void reset() {
        mustLast = 0;
        crossedAt = null;
    }
}
