package io.github.ldsmodbus.examples.benchmark;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Many lines at once, behind serial device servers. */
final class GatewayScenario {

    private static final int DEVICES = 16;
    private static final int FEW = 25;
    private static final int MANY = 250;

    private record Trial(int gateways, Usage usage, double rate, long missed, long bad, double heapMb) {}

    private GatewayScenario() {}

    static void run(Bench bench, Section section) {
        Trial few = measure(bench, FEW);
        Trial many = measure(bench, MANY);
        double cores = many.usage().cores() + many.usage().compilerCores();
        double cpu = many.usage().cores() / few.usage().cores();
        double heap = many.heapMb() / few.heapMb();
        double threads = (double) many.usage().threads() / few.usage().threads();

        section.verdict(
                "250 `rtu-tcp` gateways, 16 devices each, once a second",
                "no missed poll, in a 256 MB heap, under one core",
                many.missed() + " missed at " + Text.number(many.rate(), 0) + " readings a second, "
                        + Text.number(many.heapMb(), 0) + " MB, "
                        + Text.number(cores, 2) + " cores",
                many.missed() == 0 && many.bad() == 0 && cores < 1);
        section.verdict(
                "From 25 gateways to 250",
                "cost grows at most 10 times",
                "processor " + Text.number(cpu, 1) + ", heap " + Text.number(heap, 1) + ", threads "
                        + Text.number(threads, 1) + " times",
                Math.max(cpu, Math.max(heap, threads)) <= (double) MANY / FEW);
        section.paragraph(
                "One route a gateway, on loopback, with default points and replies paced as a 9600 baud"
                        + " line. A poll is missed when a device goes more than 1.5 s without a reading, and once more for"
                        + " each further second. The figures are for the master's whole JVM; the compiler's threads are shown apart, and left out of the growth.");
        section.table(
                "Gateways",
                "Window",
                "Readings a second",
                "Missed polls",
                "Lost or wrong",
                "Cores",
                "Compiler's cores",
                "Heap after GC",
                "Threads");
        for (Trial trial : List.of(few, many)) {
            section.row(
                    trial.gateways(),
                    Text.number(trial.usage().window().seconds(), 0) + " s",
                    Text.number(trial.rate(), 0),
                    trial.missed(),
                    trial.bad(),
                    Text.number(trial.usage().cores(), 3),
                    Text.number(trial.usage().compilerCores(), 3),
                    Text.number(trial.heapMb(), 1) + " MB",
                    trial.usage().threads());
        }
    }

    private static Trial measure(Bench bench, int count) {
        try (Gateways gateways = new Gateways(count, Wire.at(9600));
                Master master = bench.start(Contender.OURS, String.valueOf(count))) {
            // Or the compiler would be most of the cost of 25 gateways, and flatter the growth.
            try (Gateways unpaced = new Gateways(1, Wire.UNPACED)) {
                master.poll(Job.of(unpaced.ports().get(0), 9600, Plan.DEFAULT).keepGap(false));
                Window.lasting(bench.seconds(4, 0.5));
                master.stop();
            }
            master.take();
            for (String port : gateways.ports()) {
                master.poll(Job.of(port, 9600, Plan.DEFAULT).devices(DEVICES).everyMillis(1000));
            }
            Window.lasting(bench.seconds(6, 3));
            Usage usage = master.usage(bench.seconds(12, 3));
            Window window = usage.window();
            List<Seen> seen = master.take();
            double heapMb = master.heapAfterGc() / 1048576.0;

            List<Seen> readings = seen.stream()
                    .filter(one -> one.register() == Controllers.STATUS && one.isDry())
                    .toList();
            return new Trial(
                    count,
                    usage,
                    readings.stream().filter(one -> window.contains(one.time())).count() / window.seconds(),
                    missed(readings, count * DEVICES, window),
                    seen.stream()
                            .filter(one -> window.contains(one.time()) && !one.isDry())
                            .count(),
                    heapMb);
        }
    }

    /** Counts the gaps in what should be one reading a second from each of so many devices. */
    static long missed(List<Seen> readings, int devices, Window window) {
        Map<Seen.Source, Long> last = new HashMap<>();
        long missed = 0;
        for (Seen reading : readings) {
            if (reading.time() < window.end()) {
                long previous = requireNonNullElse(last.put(reading.source(), reading.time()), window.start());
                missed += window.contains(reading.time()) ? gaps(reading.time() - previous) : 0;
            }
        }
        for (long time : last.values()) {
            missed += gaps(window.end() - time);
        }
        return missed + (devices - last.size()) * Math.round(window.seconds());
    }

    private static long gaps(long nanos) {
        return Math.max(0, Math.round(nanos / 1e9) - 1);
    }
}
