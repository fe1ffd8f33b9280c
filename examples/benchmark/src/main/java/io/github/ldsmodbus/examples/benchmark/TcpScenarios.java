package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Modbus TCP slaves that answer at once, so that the master is the limit. */
final class TcpScenarios {

    private static final List<TcpMaster> WITHOUT_SITE =
            List.of(TcpMaster.ROUTES, TcpMaster.J2MOD, TcpMaster.DIGITALPETRI);

    private static final String METHOD = " Processor time is that of the master's whole JVM without the compiler's"
            + " threads, which are shown apart. It includes checking every value.";

    private TcpScenarios() {}

    static void floats(Bench bench, Section section) {
        section.paragraph("10 gateways with 10 devices of 1,000 floats, once a second." + METHOD);
        judgeCost(section, "100,000 floats a second", measure(bench, section, Workload.FLOATS, WITHOUT_SITE));
    }

    static void register(Bench bench, Section section) {
        section.paragraph("One register of one device, with `delay=0`." + METHOD);
        measure(bench, section, Workload.REGISTER, WITHOUT_SITE);
    }

    static void cold(Bench bench, Section section) {
        int count = Collections.max(bench.tcp().gateways());
        section.paragraph(
                Text.number(count, 0) + " gateways as in `gateways`, but with no warm-up, from 20 s after the JVM"
                        + " was given its work. Processor time includes the compiler's.");
        List<TcpTrial> trials = new ArrayList<>();
        for (TcpMaster master : masters(bench, List.of(TcpMaster.ROUTES, TcpMaster.SITE, TcpMaster.J2MOD))) {
            section.attempt(() -> trials.add(TcpTrial.measureCold(bench, master, Workload.ofGateways(count))));
        }
        table(section, trials, TcpTrial::wholeCost);
    }

    static void gateways(Bench bench, Section section) {
        section.paragraph("Each gateway has 16 devices of 4 floats, polled once a second." + METHOD);
        List<TcpTrial> fewer = List.of();
        for (int count : bench.tcp().gateways()) {
            String name = Text.number(count, 0) + " gateways";
            section.paragraph(name + ":");
            List<TcpTrial> trials = measure(bench, section, Workload.ofGateways(count), List.of(TcpMaster.values()));
            judgeCost(section, name, trials);
            for (TcpTrial trial : TcpTrial.ours(trials)) {
                section.verdict(
                        name + ": " + trial.master().label,
                        "at most " + Text.number(count + 100, 0) + " threads, a 256 MB heap, no missed poll",
                        Text.number(trial.usage().threads(), 0) + " threads, " + Text.megabytes(trial.heap()) + ", "
                                + Text.number((double) trial.tally().missed(), 0) + " missed",
                        trial.usage().threads() <= count + 100 && trial.tally().isFlawless());
                fewer.stream()
                        .filter(few -> few.master() == trial.master())
                        .forEach(few -> judgeGrowth(section, few, trial));
            }
            judgeForms(section, name, TcpTrial.ours(trials));
            fewer = trials;
        }
    }

    private static void judgeForms(Section section, String name, List<TcpTrial> ours) {
        Map<TcpMaster, Double> costs = new EnumMap<>(TcpMaster.class);
        ours.forEach(trial -> costs.put(trial.master(), trial.cost()));
        Double routes = costs.get(TcpMaster.ROUTES);
        Double site = costs.get(TcpMaster.SITE);
        if (routes != null && site != null) {
            section.verdict(
                    name + ": a route a gateway, against one site",
                    "no more processor time a point",
                    Text.number(routes / site, 2) + " times",
                    routes <= site);
        }
    }

    private static void judgeGrowth(Section section, TcpTrial few, TcpTrial many) {
        double growth = many.cost() / few.cost();
        section.verdict(
                "From " + Text.number(few.workload().gateways(), 0) + " gateways to "
                        + Text.number(many.workload().gateways(), 0) + ": " + many.master().label,
                "linear: a point costs at most 1.2 times as much",
                Text.number(growth, 2) + " times",
                growth <= 1.2);
    }

    private static void judgeCost(Section section, String name, List<TcpTrial> trials) {
        for (TcpTrial trial : TcpTrial.ours(trials)) {
            cheapest(trials)
                    .ifPresent(cheapest -> section.verdict(
                            name + ": " + trial.master().label,
                            "at most 1.5 times the cheaper peer's processor time a point",
                            Text.number(trial.cost() / cheapest, 2) + " times",
                            trial.cost() <= 1.5 * cheapest && trial.tally().isFlawless()));
        }
    }

    private static List<TcpTrial> measure(Bench bench, Section section, Workload workload, List<TcpMaster> usual) {
        List<TcpTrial> trials = new ArrayList<>();
        for (TcpMaster master : masters(bench, usual)) {
            section.attempt(() -> trials.add(TcpTrial.measure(bench, master, workload)));
        }
        table(section, trials, TcpTrial::cost);
        return trials;
    }

    private static List<TcpMaster> masters(Bench bench, List<TcpMaster> usual) {
        return bench.tcp().only().isEmpty() ? usual : bench.tcp().only();
    }

    private static void table(Section section, List<TcpTrial> trials, ToDoubleFunction<TcpTrial> cost) {
        OptionalDouble cheapest = peers(trials).mapToDouble(cost).min();
        section.table(
                "Master",
                "Points a second",
                "Processor a point",
                "Times the cheaper peer",
                "Cores",
                "Compiler's cores",
                "Threads",
                "Heap after GC",
                "Missed polls",
                "Lost / wrong points");
        for (TcpTrial trial : trials) {
            section.row(
                    trial.master().label,
                    Text.number(trial.rate(), 0),
                    Text.number(cost.applyAsDouble(trial), 2) + " µs",
                    cheapest.isPresent() ? Text.number(cost.applyAsDouble(trial) / cheapest.getAsDouble(), 2) : "-",
                    Text.number(trial.usage().cores(), 3),
                    Text.number(trial.usage().compilerCores(), 3),
                    Text.number(trial.usage().threads(), 0),
                    Text.megabytes(trial.heap()),
                    trial.workload().everyMillis() == 0
                            ? "-"
                            : Text.number((double) trial.tally().missed(), 0),
                    trial.tally().lost() + " / " + trial.tally().wrong());
        }
    }

    private static OptionalDouble cheapest(List<TcpTrial> trials) {
        return peers(trials).mapToDouble(TcpTrial::cost).min();
    }

    private static Stream<TcpTrial> peers(List<TcpTrial> trials) {
        return trials.stream().filter(trial -> !trial.master().isOurs());
    }
}
