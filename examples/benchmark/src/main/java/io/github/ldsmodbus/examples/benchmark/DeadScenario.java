package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The share of the line that the live devices keep when 4 of 32 die. */
final class DeadScenario {

    private static final Set<Integer> DEAD = Set.of(5, 13, 21, 29);

    /** The pause between the probes of a device doubles up to 27 s. Only that last step is this long. */
    private static final long LONG_PAUSE = SECONDS.toNanos(23);

    /** Every eighth probe also tries a different request, so fewer rounds would not show the whole cost. */
    private static final int ROUNDS = 8;

    private static final int DEADLINE_SECONDS = 450;

    private DeadScenario() {}

    static void run(Bench bench, Section section) {
        Wire wire = Wire.at(9600);
        try (Slave slave = new Slave(wire);
                Master master = bench.start(Contender.OURS)) {
            master.poll(Job.of(slave.port(), wire.baud(), Plan.ALARM));
            slave.awaitRequests(2 * Controllers.COUNT);
            slave.controllers.kill(DEAD);
            long died = System.nanoTime();
            Window steady = bench.quick() ? skipSettling() : awaitSteady(slave);
            Window settling = new Window(died, steady.start());
            Traffic traffic = slave.traffic();
            long bad = master.take().stream()
                    .filter(seen -> !DEAD.contains(seen.address()) && !seen.isDry())
                    .count();

            double share = liveShare(traffic, steady, wire);
            section.verdict(
                    "4 of 32 dead",
                    "the live devices keep 90% of the line",
                    Text.percent(share) + "; " + Text.percent(liveShare(traffic, settling, wire))
                            + " from their death until the probes have slowed",
                    share >= 0.9 && bad == 0);
            section.paragraph("Four devices fall silent at once, at 9600 baud. An answered request is credited with"
                    + " the time until the next one, up to twice the limit, so an idle line counts against the share."
                    + " The steady state begins once every dead device is probed at the slowest pace, and lasts "
                    + ROUNDS + " whole rounds of probes; a quick run does not wait for it."
                    + " Readings of live devices that were lost or wrong: " + bad + ".");
            section.table("Window", "Length", "Share of the live", "Answered requests", "Requests to the dead");
            row(section, "Steady state", traffic, steady, wire);
            row(section, "From their death until then", traffic, settling, wire);
        }
    }

    private static Window skipSettling() {
        Window.lasting(5);
        return Window.lasting(2);
    }

    private static Window awaitSteady(Slave slave) {
        for (int second = 0; second < DEADLINE_SECONDS; second++) {
            Window.lasting(1);
            Optional<Window> steady = steady(slave.traffic(), DEAD);
            if (steady.isPresent()) {
                return steady.get();
            }
        }
        throw new TrialFailed("the probes of the dead had not kept a steady pace after " + DEADLINE_SECONDS + " s");
    }

    /** Whole rounds of probes of the device that was the last to slow down, or empty if they are not over yet. */
    static Optional<Window> steady(Traffic traffic, Set<Integer> dead) {
        List<List<Long>> probes =
                dead.stream().map(address -> slowProbes(traffic, address)).toList();
        if (probes.stream().anyMatch(times -> times.size() <= ROUNDS)) {
            return Optional.empty();
        }
        return probes.stream()
                .map(times -> new Window(times.get(0), times.get(ROUNDS)))
                .max(Comparator.comparingLong(Window::start));
    }

    /** When the device was asked after a long pause. */
    private static List<Long> slowProbes(Traffic traffic, int address) {
        List<Traffic.Entry> asked =
                traffic.where(request -> request.address() == address).entries();
        return IntStream.range(1, asked.size())
                .filter(i -> asked.get(i).time() - asked.get(i - 1).time() >= LONG_PAUSE)
                .mapToObj(i -> asked.get(i).time())
                .toList();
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
