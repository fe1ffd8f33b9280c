package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Time per request on a saturated line, against the wire's limit. */
final class PaceScenario {

    private static final List<Integer> BAUDS = List.of(9600, 115200);

    private record Trial(Contender contender, int baud, boolean keepGap, Traffic traffic, long bad) {
        double ratio() {
            return traffic.period() / Wire.at(baud).limit(1);
        }

        String label() {
            return contender.label + (keepGap ? "" : contender == Contender.OURS ? ", requestGap=0" : ", no gap");
        }
    }

    private PaceScenario() {}

    static void run(Bench bench, Section section) {
        List<Trial> trials = new ArrayList<>();
        for (Contender contender : Contender.values()) {
            for (int baud : BAUDS) {
                section.attempt(contender, () -> trials.add(measure(bench, contender, baud, true)));
                if (!Contender.PEERS.contains(contender)) {
                    section.attempt(contender, () -> trials.add(measure(bench, contender, baud, false)));
                }
            }
        }
        section.paragraph("32 devices, one register each, without pause. The limit is the request's bytes, 4 ms of"
                + " turnaround, the reply's bytes and t3.5, so a master can get below it only by breaching t3.5."
                + " The bare loop shows what the harness and the system add.");
        for (int baud : BAUDS) {
            report(section, baud, trials.stream().filter(t -> t.baud() == baud).toList());
        }
    }

    private static Trial measure(Bench bench, Contender contender, int baud, boolean keepGap) {
        try (Slave slave = new Slave(Wire.at(baud));
                Master master = bench.start(contender, baud + (keepGap ? "" : "-no-gap"))) {
            master.pollWarm(slave, Job.of(slave.port(), baud, Plan.ALARM).keepGap(keepGap), bench.seconds(5, 0.3));
            slave.next(bench.quick() ? 4 : 16);
            Window window = Window.lasting(bench.seconds(6, 0.8));
            Traffic traffic = slave.traffic().in(window);
            if (traffic.size() < 2) {
                throw new TrialFailed("polling stopped at " + baud + " baud");
            }
            long bad = master.take().stream()
                    .filter(seen -> window.contains(seen.time()) && !seen.isDry())
                    .count();
            return new Trial(contender, baud, keepGap, traffic, bad);
        }
    }

    private static void report(Section section, int baud, List<Trial> trials) {
        double limit = (double) Wire.at(baud).limit(1);
        section.table(
                baud + " baud, limit " + Text.millis(limit),
                "Mean",
                "Median",
                "Mean / limit",
                "Requests",
                "Breaches of t3.5",
                "Lost or wrong");
        List<Chart.Bar> bars = new ArrayList<>();
        for (Trial trial : trials) {
            Traffic traffic = trial.traffic();
            section.row(
                    trial.label(),
                    Text.millis(traffic.period()),
                    Text.millis((double) traffic.medianPeriod()),
                    Text.number(trial.ratio(), 3),
                    traffic.size(),
                    traffic.breaches(),
                    trial.bad());
            if (trial.keepGap() || trial.contender() == Contender.OURS) {
                String breaches = traffic.breaches() == 0
                        ? "keeps t3.5"
                        : Text.percent((double) traffic.breaches() / traffic.size()) + " breach t3.5";
                bars.add(new Chart.Bar(
                        trial.label(),
                        traffic.period(),
                        Text.millis(traffic.period()) + ", " + breaches,
                        trial.contender() == Contender.OURS));
            }
            if (trial.contender() == Contender.OURS) {
                judge(section, trial, trials);
            }
        }
        section.panels.add(new Chart.Panel(
                "Time per request at " + baud + " baud",
                bars,
                new Chart.Mark(limit, "limit with t3.5: " + Text.millis(limit))));
    }

    private static void judge(Section section, Trial ours, List<Trial> trials) {
        if (ours.keepGap()) {
            double target = ours.baud() == 9600 ? 1.02 : 1.06;
            section.verdict(
                    "Time per request at " + ours.baud() + " baud",
                    "at most " + target + " times the limit, no breach of t3.5",
                    Text.number(ours.ratio(), 3) + " times, " + ours.traffic().breaches() + " breaches",
                    ours.ratio() <= target && ours.traffic().breaches() == 0 && ours.bad() == 0);
            return;
        }
        trials.stream()
                .filter(trial -> Contender.PEERS.contains(trial.contender()))
                .min(Comparator.comparingDouble(Trial::ratio))
                .ifPresent(peer -> section.verdict(
                        "The same with `requestGap=0`",
                        "at most 1.02 times the fastest peer",
                        Text.number(ours.ratio() / peer.ratio(), 3) + " times " + peer.label(),
                        ours.ratio() <= 1.02 * peer.ratio() && ours.bad() == 0));
    }
}
