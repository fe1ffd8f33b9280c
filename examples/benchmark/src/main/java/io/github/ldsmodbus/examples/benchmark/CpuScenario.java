package io.github.ldsmodbus.examples.benchmark;

/** Processor time of the master's whole JVM on one line at 9600 baud. */
final class CpuScenario {

    /** An idle JVM's own housekeeping stays below this; a thread that spins, or wakes every millisecond, does not. */
    private static final double IDLE = 0.005;

    private static final int HOUR_MILLIS = 3_600_000;

    private CpuScenario() {}

    static void run(Bench bench, Section section) {
        section.paragraph(
                "The whole JVM as a share of one core. The compiler's threads are shown apart, since their work ends."
                        + " Replies arrive a byte at a time,"
                        + " which wakes a master more often than a USB adapter does. The idle line is open, and waits for its"
                        + " next sweep.");
        section.table("Master", "Line", "Window", "Of one core", "Busiest threads", "Compiler");
        double busy = measure(bench, section, Contender.OURS, 0, 12);
        section.verdict("A busy 9600 baud line", "under 3% of a core", Text.percent(busy), busy < 0.03);
        double idle = measure(bench, section, Contender.OURS, HOUR_MILLIS, 6);
        section.verdict("An idle line", "no spinning: under 0.5% of a core", Text.percent(idle), idle < IDLE);
        measure(bench, section, Contender.BARE, 0, 4);
    }

    private static double measure(Bench bench, Section section, Contender contender, int everyMillis, int seconds) {
        String line = everyMillis == 0 ? "busy" : "idle";
        try (Slave slave = new Slave(Wire.at(9600));
                Master master = bench.start(contender, line)) {
            master.pollWarm(
                    slave,
                    Job.of(slave.port(), 9600, Plan.DEFAULT).everyMillis(everyMillis),
                    bench.seconds(seconds / 2.0, 0.3));
            slave.awaitRequests(LeakScenario.FIRST_CONTACT);
            Window.lasting(0.3);
            Usage usage = master.usage(bench.seconds(seconds, 1.5));
            if (everyMillis == 0
                    && slave.traffic().in(usage.window()).size()
                            < 30 * usage.window().seconds()) {
                throw new TrialFailed(contender.label + " did not keep the line busy");
            }
            section.row(
                    contender.label,
                    line,
                    Text.number(usage.window().seconds(), 0) + " s",
                    Text.number(100 * usage.cores(), 2) + "%",
                    usage.busiest(),
                    Text.percent(usage.compilerCores()));
            return usage.cores();
        }
    }
}
