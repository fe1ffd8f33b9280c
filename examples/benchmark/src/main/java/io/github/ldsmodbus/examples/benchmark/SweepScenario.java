package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The time to poll 32 dry controllers once, against peers that ask for more or for the same. */
final class SweepScenario {

    private static final List<Plan> PLANS = List.of(Plan.FIVE, Plan.THREE, Plan.DEFAULT);

    private record Trial(Contender contender, Plan plan, double nanos, double breaches) {}

    private SweepScenario() {}

    static void run(Bench bench, Section section) {
        Trial ours = ours(bench, section);
        List<Trial> peers = new ArrayList<>();
        for (Contender peer : Contender.PEERS) {
            PLANS.forEach(plan -> section.attempt(peer, () -> peers.add(peer(bench, peer, plan))));
        }

        section.table("Master", "Reads", "Sweep", "Times ours", "Breaches of t3.5");
        Stream.concat(Stream.of(ours), peers.stream())
                .forEach(trial -> section.row(
                        trial.contender().label,
                        reads(trial),
                        Text.seconds(trial.nanos()),
                        Text.number(trial.nanos() / ours.nanos(), 2),
                        Text.percent(trial.breaches())));
        List<Chart.Bar> bars = new ArrayList<>(List.of(bar(ours)));
        for (Plan plan : PLANS) {
            peers.stream()
                    .filter(trial -> trial.plan() == plan)
                    .min(Comparator.comparingDouble(Trial::nanos))
                    .ifPresent(fastest -> {
                        bars.add(bar(fastest));
                        if (plan == Plan.FIVE) {
                            judge(section, ours, fastest);
                        }
                    });
        }
        section.panels.add(
                new Chart.Panel("One sweep of 32 leak controllers at 9600 baud, beside the fastest peer", bars, null));
    }

    private static Trial ours(Bench bench, Section section) {
        try (Slave slave = new Slave(Wire.at(9600));
                Master master = bench.start(Contender.OURS)) {
            master.pollWarm(slave, Job.of(slave.port(), 9600, Plan.DEFAULT), bench.seconds(1, 0.3));
            slave.awaitRequests(LeakScenario.FIRST_CONTACT);
            Window window = Window.lasting(bench.seconds(LeakScenario.REFRESH_SECONDS, 2.5));
            Traffic traffic = slave.traffic().in(window);
            section.paragraph("Our figure is the mean over " + Text.number(window.seconds(), 0) + " s, in which "
                    + LeakScenario.lengthsRead(traffic) + " cable lengths were read again. The hand-coded peer reads"
                    + " the status, a distance only during a leak, and no cable length at all.");
            return trial(
                    master,
                    Contender.OURS,
                    Plan.DEFAULT,
                    traffic,
                    traffic.sweeps().period());
        }
    }

    private static Trial peer(Bench bench, Contender peer, Plan plan) {
        int perSweep = Controllers.COUNT * plan.registers.size();
        int sweeps = bench.quick() || plan != Plan.DEFAULT ? 1 : 2;
        try (Slave slave = new Slave(Wire.at(9600));
                Master master = bench.start(peer, plan.name())) {
            master.pollWarm(slave, Job.of(slave.port(), 9600, plan), bench.seconds(1, 0.3));
            Traffic traffic = slave.next(sweeps * perSweep + 1);
            return trial(master, peer, plan, traffic, traffic.period() * perSweep);
        }
    }

    private static Trial trial(Master master, Contender contender, Plan plan, Traffic traffic, double nanos) {
        if (!master.take().stream().allMatch(Seen::isDry)) {
            throw new TrialFailed("a reading was lost or wrong on a sound line");
        }
        return new Trial(contender, plan, nanos, (double) traffic.breaches() / traffic.size());
    }

    private static void judge(Section section, Trial ours, Trial peer) {
        double factor = peer.nanos() / ours.nanos();
        section.verdict(
                "One sweep of those 32",
                "at least 4 times faster than a peer that reads five registers",
                Text.seconds(ours.nanos()) + ", " + Text.number(factor, 2) + " times faster than "
                        + peer.contender().label,
                factor >= 4);
    }

    private static Chart.Bar bar(Trial trial) {
        return new Chart.Bar(
                trial.contender().label + ", " + reads(trial),
                trial.nanos(),
                Text.seconds(trial.nanos()),
                trial.contender() == Contender.OURS);
    }

    private static String reads(Trial trial) {
        return switch (trial.plan()) {
            case FIVE -> "five registers";
            case THREE -> "no cable lengths";
            default -> trial.contender() == Contender.OURS ? "default points" : "hand-coded like ours";
        };
    }
}
