package io.github.ldsmodbus.examples.benchmark;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The command line. */
record Arguments(Set<Scenario> scenarios, boolean quick, Path out, Tcp tcp) {

    static final String DEFAULT_OUT = "target/benchmark";

    /**
     * The options of the Modbus TCP scenarios.
     *
     * @param only the masters to run, or none for each scenario's usual ones
     */
    record Tcp(List<TcpMaster> only, List<Integer> gateways, int seconds) {}

    static String usage() {
        return "Usage: java -jar benchmark.jar [scenario...] [option...]\n\nScenarios (all by default):\n"
                + Arrays.stream(Scenario.values())
                        .map(scenario -> String.format("  %-10s %s\n", scenario, scenario.summary))
                        .collect(joining())
                + "\n  --quick          short windows, to see that the scenarios work\n"
                + "  --out DIR        where the report, the chart and the logs go (" + DEFAULT_OUT + ")\n"
                + "\nFor floats, gateways, cold and register:\n"
                + "  --only A,B       the masters to run, of routes, site, j2mod and digitalpetri\n"
                + "  --gateways N,M   the sizes of the gateways scenario (100,1000)\n"
                + "  --seconds N      how long to measure each master (10)\n";
    }

    static Arguments parse(List<String> args) {
        Set<Scenario> scenarios = EnumSet.noneOf(Scenario.class);
        boolean quick = false;
        Path out = Path.of(DEFAULT_OUT);
        List<TcpMaster> only = List.of();
        List<Integer> gateways = List.of(100, 1000);
        int seconds = 10;
        for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
            String arg = rest.next();
            switch (arg) {
                case "--quick" -> quick = true;
                case "--out" -> out = Path.of(value(arg, rest, "a folder"));
                case "--only" ->
                    only = list(value(arg, rest, "a master"))
                            .map(name -> named(TcpMaster.values(), name, "master"))
                            .toList();
                case "--gateways" ->
                    gateways = list(value(arg, rest, "a number"))
                            .map(size -> number(arg, size))
                            .sorted()
                            .toList();
                case "--seconds" -> seconds = number(arg, value(arg, rest, "a number"));
                default -> scenarios.add(named(Scenario.values(), arg, "scenario or option"));
            }
        }
        return new Arguments(
                scenarios.isEmpty() ? EnumSet.allOf(Scenario.class) : scenarios,
                quick,
                out,
                new Tcp(only, gateways, seconds));
    }

    private static String value(String option, Iterator<String> rest, String what) {
        String value = rest.hasNext() ? rest.next() : "--";
        if (value.startsWith("--")) {
            throw new IllegalArgumentException(option + " needs " + what + ".");
        }
        return value;
    }

    private static Stream<String> list(String text) {
        return Arrays.stream(text.split(",", -1));
    }

    private static int number(String option, String text) {
        if (!text.matches("[1-9][0-9]{0,3}")) {
            throw new IllegalArgumentException(option + " needs a number from 1 to 9999, not '" + text + "'.");
        }
        return Integer.parseInt(text);
    }

    private static <E extends Enum<E>> E named(E[] choices, String name, String what) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is no " + what + "."));
    }
}
