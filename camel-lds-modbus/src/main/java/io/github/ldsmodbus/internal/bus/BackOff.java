package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Collection;
import java.util.List;

/** When to probe an offline device: often enough to notice it within 30 s, rarely enough to leave 90% to the live. */
final class BackOff {

    private static final long LONGEST = SECONDS.toNanos(26);

    /** Probes get one part in this many of the line's time. */
    private static final double SHARE = 12.5;

    private BackOff() {}

    /** The time of the next probe, given that one costs the line {@code cost} nanoseconds. */
    static long nextProbe(Station station, Collection<Station> all, long cost, long now) {
        if (all.stream().noneMatch(Station::isLive)) {
            return now;
        }
        List<Station> others = all.stream()
                .filter(other -> other != station && other.isOffline())
                .toList();
        long interval = Math.min(LONGEST, (long) ((others.size() + 1) * SHARE * cost));
        // A device that was there a moment ago is most often only restarting.
        int lost = station.pollsSinceLost();
        if (lost == 1 || lost == 2) {
            return now + Math.min(interval, SECONDS.toNanos(lost == 1 ? 1 : 4));
        }
        // Probes in a row would hold up one sweep by the sum of their timeouts.
        long spacing = interval / (others.size() + 1) / 2 + 1;
        for (long time = now + interval; time > now + interval / 2; time -= spacing) {
            long candidate = time;
            if (others.stream().noneMatch(other -> Math.abs(other.nextProbe - candidate) < spacing)) {
                return time;
            }
        }
        return now + interval;
    }
}
