package io.github.ldsmodbus.examples.benchmark;

import java.util.List;
import java.util.Set;

/** The share of the line that the live devices keep when 4 of 32 die. */
final class DeadScenario {

    private static final Set<Integer> DEAD = Set.of(5, 13, 21, 29);

    /** By then the first timeouts and the early probes are over. */
    private static final int SETTLE_SECONDS = 15;

    /** Two whole rounds of probes. */
    private static final int STEADY_SECONDS = 52;

    private DeadScenario() {}

    static void run(Bench bench, Section section) {
        Wire wire = Wire.at(9600);
        try (Slave slave = new Slave(wire);
                Master master = bench.start(Contender.OURS)) {
            master.poll(Job.of(slave.port(), wire.baud(), Plan.ALARM));
            slave.awaitRequests(2 * Controllers.COUNT);
            slave.controllers.kill(DEAD);
            Window settling = Window.lasting(bench.seconds(SETTLE_SECONDS, 5));
            Window steady = Window.lasting(bench.seconds(STEADY_SECONDS, 2));
            Window whole = new Window(settling.start(), steady.end());
            Traffic traffic = slave.traffic();
            long bad = master.take().stream()
                    .filter(seen -> !DEAD.contains(seen.address()) && !seen.isDry())
                    .count();

            double share = liveShare(traffic, steady, wire);
            section.verdict(
                    "4 of 32 dead",
                    "the live devices keep 90% of the line",
                    Text.percent(share) + "; " + Text.percent(liveShare(traffic, whole, wire))
                            + " with the first detection",
                    share >= 0.9 && bad == 0);
            section.paragraph("Four devices fall silent at once, at 9600 baud. An answered request is credited with"
                    + " the time until the next one, up to twice the limit, so an idle line counts against the share."
                    + " Readings of live devices that were lost or wrong: " + bad + ".");
            section.table("Window", "Length", "Share of the live", "Answered requests", "Requests to the dead");
            row(section, "Steady state", traffic, steady, wire);
            row(section, "From the moment they die", traffic, whole, wire);
        }
    }

    private static void row(Section section, String name, Traffic traffic, Window window, Wire wire) {
        Traffic within = traffic.in(window);
        int toDead = within.where(request -> DEAD.contains(request.address())).size();
        section.row(
                name,
                Text.number(window.seconds(), 0) + " s",
                Text.percent(liveShare(traffic, window, wire)),
                within.size() - toDead,
                toDead);
    }

    static double liveShare(Traffic traffic, Window window, Wire wire) {
        List<Traffic.Entry> entries = traffic.in(window).entries();
        long live = 0;
        for (int i = 0; i < entries.size(); i++) {
            long next = i + 1 < entries.size() ? entries.get(i + 1).time() : window.end();
            if (entries.get(i).value() != Seen.LOST) {
                live += Math.min(next - entries.get(i).time(), 2 * wire.limit(1));
            }
        }
        return live / 1e9 / window.seconds();
    }
}
