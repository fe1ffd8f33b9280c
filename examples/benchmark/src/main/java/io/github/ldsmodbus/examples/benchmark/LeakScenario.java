package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** From a leak that starts at the worst moment to the reading in the route. */
final class LeakScenario {

    /** First contact reads three registers of each controller. */
    static final int FIRST_CONTACT = 3 * Controllers.COUNT;

    /** Every cable length is read again within so many seconds. */
    static final int REFRESH_SECONDS = 61;

    private LeakScenario() {}

    static void run(Bench bench, Section section) {
        try (Slave slave = new Slave(Wire.at(9600));
                Master master = bench.start(Contender.OURS)) {
            master.pollWarm(slave, Job.of(slave.port(), 9600, Plan.DEFAULT), bench.seconds(1, 0.3));
            slave.awaitRequests(FIRST_CONTACT + 1);
            slave.controllers.leak(true);
            Window window = Window.lasting(bench.seconds(REFRESH_SECONDS, 3));
            slave.controllers.leak(false);
            // Time for the last leak to arrive.
            Window.lasting(2);

            List<Long> leaks = slave.controllers.leaks();
            Map<Integer, Long> arrivals = new HashMap<>();
            master.take().stream()
                    .filter(seen -> seen.register() == Controllers.DISTANCE_1)
                    .forEach(seen -> arrivals.putIfAbsent(seen.value(), seen.time()));
            LongSummaryStatistics delays = new LongSummaryStatistics();
            for (int i = 0; i < leaks.size(); i++) {
                Long arrival = arrivals.get(i + 1);
                if (arrival == null) {
                    throw new TrialFailed("leak " + (i + 1) + " of " + leaks.size() + " never reached the route");
                }
                delays.accept(arrival - leaks.get(i));
            }
            if (leaks.isEmpty()) {
                throw new TrialFailed("polling stopped before the first leak");
            }

            section.verdict(
                    "From a leak to the route, 32 lds2000 at 9600 baud, worst case",
                    "at most 1.0 s",
                    Text.seconds((double) delays.getMax()),
                    delays.getMax() <= SECONDS.toNanos(1));
            section.paragraph("Default points. One leak follows another, each just as its controller starts to reply"
                    + " that it is dry. The time ends when the route has the reading with the leak's distance.");
            section.table("Window", "Leaks", "Cable lengths read", "Best", "Mean", "Worst");
            section.row(
                    Text.number(window.seconds(), 0) + " s",
                    leaks.size(),
                    lengthsRead(slave.traffic().in(window)),
                    Text.seconds((double) delays.getMin()),
                    Text.seconds(delays.getAverage()),
                    Text.seconds((double) delays.getMax()));
        }
    }

    static int lengthsRead(Traffic traffic) {
        return traffic.where(r -> r.register() == Controllers.LENGTH_1 || r.register() == Controllers.LENGTH_2)
                .size();
    }
}
