package io.github.ldsmodbus.examples.benchmark;

import java.util.List;

/** One master's figures for one workload. */
record TcpTrial(TcpMaster master, Workload workload, Tally tally, Usage usage, long heap) {

    /** Below this share of a core, the compiler counts as done. */
    private static final double QUIET = 0.02;

    static TcpTrial measure(Bench bench, TcpMaster kind, Workload workload) {
        try (Gateways gateways = new Gateways(workload);
                Master master = bench.start(kind.contender, (kind.isOurs() ? kind + "-" : "") + workload.gateways())) {
            // A workload without pause is its own warm-up.
            boolean paced = workload.everyMillis() > 0;
            if (paced) {
                warmUp(bench, master, kind, workload.hurried());
            }
            master.load(kind, workload, gateways.ports(), bench.logs());
            awaitCompiler(bench, master, paced ? 8 : 18);
            return watch(bench, master, kind, workload);
        }
    }

    /** With no warm-up, from 20 s after the JVM was given its work. */
    static TcpTrial measureCold(Bench bench, TcpMaster kind, Workload workload) {
        try (Gateways gateways = new Gateways(workload);
                Master master = bench.start(kind.contender, (kind.isOurs() ? kind + "-" : "") + workload.gateways())) {
            Window start = Window.next(bench.seconds(20, 3));
            master.load(kind, workload, gateways.ports(), bench.logs());
            start.await();
            return watch(bench, master, kind, workload);
        }
    }

    private static TcpTrial watch(Bench bench, Master master, TcpMaster kind, Workload workload) {
        double seconds = bench.seconds(bench.tcp().seconds(), 3);
        System.err.println("Measuring process " + master.pid() + " for " + Text.number(seconds, 0) + " s");
        master.watch(seconds);
        Usage usage = master.usage(seconds);
        Tally tally = master.tally();
        if (tally.right() == 0) {
            throw new TrialFailed(kind.label + " gave no right value: " + tally + "; see " + bench.logs());
        }
        return new TcpTrial(kind, workload, tally, usage, master.heapAfterGc());
    }

    private static void warmUp(Bench bench, Master master, TcpMaster kind, Workload hurried) {
        try (Gateways gateways = new Gateways(hurried)) {
            master.load(kind, hurried, gateways.ports(), bench.logs());
            awaitCompiler(bench, master, 12);
            master.unload();
        }
    }

    private static void awaitCompiler(Bench bench, Master master, int mostSeconds) {
        // The half second keeps the edges of the window away from the sweeps.
        Window.lasting(2.5);
        for (int second = 2; second < bench.seconds(mostSeconds, 0); second++) {
            if (master.usage(1).compilerCores() < QUIET) {
                return;
            }
        }
    }

    static List<TcpTrial> ours(List<TcpTrial> trials) {
        return trials.stream().filter(trial -> trial.master.isOurs()).toList();
    }

    /** Right points a second. */
    double rate() {
        return tally.right() / usage.window().seconds();
    }

    /** Microseconds of processor time for each right point. */
    double cost() {
        return 1e6 * usage.cores() / rate();
    }

    /** The same with the compiler's threads. */
    double wholeCost() {
        return 1e6 * (usage.cores() + usage.compilerCores()) / rate();
    }
}
