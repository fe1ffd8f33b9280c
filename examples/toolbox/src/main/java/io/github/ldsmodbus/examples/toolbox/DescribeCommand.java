package io.github.ldsmodbus.examples.toolbox;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "describe",
        header = "List a device's points, with unit, range and access.",
        description = "It touches no line, so it also checks a profile of your own.",
        footer = {
            "  ldsmodbus describe -d js-dw",
            "  ldsmodbus describe -d lqt3051wl pv1-pv4 frequency",
            "  ldsmodbus describe -d file:meter.yaml --json"
        })
final class DescribeCommand extends Subcommand {
    @Mixin
    DeviceOptions kind = new DeviceOptions();

    @Option(names = "--json", description = "Print a JSON array.")
    boolean json;

    @Parameters(paramLabel = "POINT", description = "Names, or ranges such as pv1-pv40. Default: all.")
    List<String> points = new ArrayList<>();

    DescribeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Exit run() {
        List<Map<?, ?>> described;
        try (Bus bus = new Bus()) {
            described = bus.describe(options -> {
                kind.applyTo(options);
                options.setPoints(points.isEmpty() ? "all" : String.join(",", points));
            });
        }
        if (json) {
            terminal.out.println(described);
            return Exit.OK;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("POINT", "REGISTER", "TYPE", "ACCESS", "VALUES"));
        for (Map<?, ?> point : described) {
            rows.add(List.of(
                    point.get("name") + mark(point, "default", " *"),
                    point.get("table") + " " + point.get("register"),
                    Text.value(point.get("type")),
                    point.get("access") + mark(point, "commissioning", " !"),
                    values(point)));
        }
        Text.table(rows, terminal.width()).forEach(terminal.out::println);
        terminal.out.println();
        terminal.say("* read by default   ! can cut the device off, so 'write' asks first");
        return Exit.OK;
    }

    private static String mark(Map<?, ?> point, String flag, String mark) {
        return point.get(flag) instanceof Boolean set && set ? mark : "";
    }

    private static String values(Map<?, ?> point) {
        String range = point.get("values") instanceof List<?> choices
                ? choices.stream().map(Text::value).collect(joining(", "))
                : point.get("min") == null ? "" : Text.value(point.get("min")) + " to " + Text.value(point.get("max"));
        String values = (range + " " + Objects.toString(point.get("unit"), "")).strip();
        return Stream.of(values, Objects.toString(point.get("description"), ""))
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
    }
}
