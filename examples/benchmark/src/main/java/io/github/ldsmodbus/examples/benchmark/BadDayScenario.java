package io.github.ldsmodbus.examples.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** From a wet cable to the route in ordinary trouble, beside what the link allows. The headline figure. */
final class BadDayScenario {

    private static final List<Contender> CONTENDERS = List.of(Contender.OURS, Contender.J2MOD, Contender.DIGITALPETRI);

    /** Our mean may be this many times the limit, and a second for the default {@code delay} and a leak's location. */
    private static final double MULTIPLE = 2;

    private static final long OWN_WAITS = SECONDS.toNanos(1);

    /** A leak that takes longer counts as having taken this long. */
    private static final int DEADLINE_SECONDS = 60;

    /** The times of one master's leaks on one day, and how many of them never came. */
    record Leaks(LongSummaryStatistics times, int lost) {
        String describe(BadDay day) {
            String over = lost > 0 ? "over " : "";
            return "%s%s s, %s×; worst %s%s s; %d %s"
                    .formatted(
                            over,
                            Text.number(times.getAverage() / 1e9, 2),
                            Text.number(times.getAverage() / day.limit(), 1),
                            over,
                            Text.number(times.getMax() / 1e9, 1),
                            times.getCount(),
                            times.getCount() == 1 ? "leak" : "leaks");
        }
    }

    private BadDayScenario() {}

    static void run(Bench bench, Section section) {
        section.paragraph(
                "Each master has its default settings. Ours is an alarm route, and a peer is a loop that reads"
                        + " each controller's status without pause. The controllers lose power, and from then on cables get wet one"
                        + " after another, at random moments. Each cell gives the mean time until the master's user has the leak,"
                        + " that time over the limit, the worst time and the number of leaks. The limit is the mean for a master"
                        + " that asks only the healthy controllers and never pauses. A leak is given up after "
                        + DEADLINE_SECONDS + " s.");
        section.table("Day", "Limit", Contender.OURS.label, Contender.J2MOD.label, Contender.DIGITALPETRI.label);
        List<Chart.Bar> bars = new ArrayList<>();
        for (BadDay day : BadDay.values()) {
            Map<Contender, Leaks> results = together(bench, day);
            Leaks ours = requireNonNull(results.get(Contender.OURS));
            List<Object> row = new ArrayList<>(List.of(day.description, Text.number(day.limit() / 1e9, 2) + " s"));
            results.values().forEach(leaks -> row.add(leaks.describe(day)));
            section.row(row.toArray());
            section.verdict(
                    "From a wet cable to the route. " + day.description,
                    "a mean within 1 s and twice the limit",
                    ours.describe(day),
                    ours.lost() == 0 && ours.times().getAverage() <= OWN_WAITS + MULTIPLE * day.limit());
            if (day == BadDay.HALF_DEAD) {
                results.forEach((contender, leaks) -> bars.add(new Chart.Bar(
                        contender.label,
                        leaks.times().getAverage(),
                        leaks.describe(day),
                        contender == Contender.OURS)));
            }
        }
        section.panels.add(new Chart.Panel(
                "From a wet cable to its news, when 16 of 32 controllers have no power (shorter is better)",
                bars,
                null));
    }

    /** Each master has a line of its own. They mostly wait, so they run at the same time. */
    private static Map<Contender, Leaks> together(Bench bench, BadDay day) {
        Map<Contender, CompletableFuture<Leaks>> trials = new EnumMap<>(Contender.class);
        CONTENDERS.forEach(contender -> trials.put(
                contender,
                CompletableFuture.supplyAsync(
                        () -> measure(bench, day, contender, bench.seconds(120, 2)),
                        work -> new Thread(work).start())));
        Map<Contender, Leaks> results = new EnumMap<>(Contender.class);
        try {
            trials.forEach((contender, trial) -> results.put(contender, trial.join()));
        } catch (CompletionException e) {
            throw new TrialFailed(day.description + ": " + e.getMessage());
        }
        return results;
    }

    static Leaks measure(Bench bench, BadDay day, Contender contender, double seconds) {
        // The master ends first, or it would fill its log with the hang-up.
        if (day.isSerial()) {
            try (Slave slave = new Slave(Wire.at(9600));
                    Master master = bench.start(contender, day.name())) {
                return measure(bench, day, master, slave.port(), slave.controllers, seconds);
            }
        }
        try (DistantGateway gateway = new DistantGateway(day);
                Master master = bench.start(contender, day.name())) {
            return measure(bench, day, master, gateway.port(), gateway.controllers, seconds);
        }
    }

    private static Leaks measure(
            Bench bench, BadDay day, Master master, String port, Controllers controllers, double seconds) {
        master.poll(Job.of(port, 9600, Plan.LEAKS).devices(day.devices));
        Window.lasting(bench.seconds(15, 1));
        controllers.kill(day.deadAddresses());
        Random random = new Random(1);
        LongSummaryStatistics times = new LongSummaryStatistics();
        int lost = 0;
        for (Window window = Window.next(seconds); times.getCount() == 0 || window.contains(System.nanoTime()); ) {
            int address = 1 + random.nextInt(day.healthy());
            master.take();
            long wetAt = System.nanoTime();
            controllers.soak(address);
            OptionalLong toldAt = await(master, address, Controllers.LEAK_1);
            controllers.soak(0);
            times.accept(toldAt.orElse(System.nanoTime()) - wetAt);
            lost += toldAt.isEmpty() ? 1 : 0;
            if (toldAt.isPresent()) {
                await(master, address, 0);
            }
            Window.lasting(2 * random.nextDouble());
        }
        return new Leaks(times, lost);
    }

    /** When the master's user first had this status of a controller. */
    private static OptionalLong await(Master master, int address, int status) {
        return firstOf(
                master.takeUntil(seen -> firstOf(seen, address, status).isPresent(), DEADLINE_SECONDS),
                address,
                status);
    }

    private static OptionalLong firstOf(List<Seen> seen, int address, int status) {
        return seen.stream()
                .filter(one ->
                        one.address() == address && one.register() == Controllers.STATUS && one.value() == status)
                .mapToLong(Seen::time)
                .findFirst();
    }
}
