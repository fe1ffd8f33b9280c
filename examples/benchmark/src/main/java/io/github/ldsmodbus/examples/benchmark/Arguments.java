package io.github.ldsmodbus.examples.benchmark;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** The command line. */
record Arguments(Set<Scenario> scenarios, boolean quick, Path out) {

    static final String DEFAULT_OUT = "target/benchmark";

    static String usage() {
        return "Usage: java -jar benchmark.jar [scenario...] [--quick] [--out DIR]\n\nScenarios (all by default):\n"
                + Arrays.stream(Scenario.values())
                        .map(scenario -> String.format("  %-10s %s\n", scenario, scenario.summary))
                        .collect(joining())
                + "\n  --quick    short windows, to see that the scenarios work\n"
                + "  --out DIR  where the report, the chart and the logs go (" + DEFAULT_OUT + ")\n";
    }

    static Arguments parse(List<String> args) {
        Set<Scenario> scenarios = EnumSet.noneOf(Scenario.class);
        boolean quick = false;
        Path out = Path.of(DEFAULT_OUT);
        for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
            String arg = rest.next();
            if (arg.equals("--quick")) {
                quick = true;
            } else if (arg.equals("--out")) {
                String folder = rest.hasNext() ? rest.next() : "--";
                if (folder.startsWith("--")) {
                    throw new IllegalArgumentException("--out needs a folder.");
                }
                out = Path.of(folder);
            } else {
                scenarios.add(Arrays.stream(Scenario.values())
                        .filter(scenario -> scenario.name().equalsIgnoreCase(arg))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("'" + arg + "' is no scenario or option.")));
            }
        }
        return new Arguments(scenarios.isEmpty() ? EnumSet.allOf(Scenario.class) : scenarios, quick, out);
    }
}
