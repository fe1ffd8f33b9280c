package io.github.ldsmodbus.examples.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a master's readings of stamped values compare with what the slave sent. */
record Score(int right, int lost, int wrong) {

    /**
     * A value is right if the slave gave it for that address and register, to a request made since the master's last
     * reading of them.
     */
    static Score of(List<Seen> readings, Traffic traffic, Window window) {
        Map<Integer, Request> askedBy = new HashMap<>();
        traffic.entries().forEach(entry -> askedBy.put(entry.value(), entry.request()));
        Map<Seen.Source, Long> lastRead = new HashMap<>();
        int right = 0;
        int lost = 0;
        int wrong = 0;
        for (Seen seen : readings) {
            Long previous = lastRead.put(seen.source(), seen.time());
            Request request = askedBy.get(seen.value());
            if (!window.contains(seen.time())) {
                continue;
            }
            if (seen.value() == Seen.LOST) {
                lost++;
            } else if (request == null
                    || request.address() != seen.address()
                    || request.register() != seen.register()
                    || (previous != null && request.arrival() < previous)) {
                wrong++;
            } else if (window.contains(request.arrival())) {
                // Otherwise it was under way at the start, and met no fault.
                right++;
            }
        }
        return new Score(right, lost, wrong);
    }

    Score plus(Score other) {
        return new Score(right + other.right, lost + other.lost, wrong + other.wrong);
    }

    @Override
    public String toString() {
        return right + " / " + lost + " / " + (wrong == 0 ? "0" : "**" + wrong + "**");
    }
}
