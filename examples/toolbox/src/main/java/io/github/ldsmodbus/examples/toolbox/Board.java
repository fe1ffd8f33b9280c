package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.examples.toolbox.Terminal.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The live view of one line: the last reading of each device, laid out for a screen. */
final class Board {
    private final Terminal terminal;
    private final String port;

    Board(Terminal terminal, String port) {
        this.terminal = terminal;
        this.port = port;
    }

    /** Gives no more lines than the screen has, and none that is wider. */
    List<String> draw(Snapshot snapshot, Terminal.Size size) {
        int width = Math.max(20, size.columns() - 1);
        List<String> lines = new ArrayList<>();
        lines.add(Screen.title(port, Line.isSimulated(port) ? " (SIMULATED)" : "", snapshot.time(), width));
        lines.addAll(banners(snapshot, width));
        List<String> panels = panels(snapshot.devices().stream(), width);
        if (lines.size() + panels.size() > size.rows()) {
            // Devices in trouble come first, so that only healthy ones fall off the screen.
            panels =
                    panels(snapshot.devices().stream().sorted(Comparator.comparing(Snapshot.Device::condition)), width);
        }
        lines.addAll(panels);
        if (lines.size() <= size.rows()) {
            return lines;
        }
        List<String> fitted = new ArrayList<>(lines.subList(0, size.rows() - 1));
        fitted.add(Text.clip(
                "... " + (lines.size() - fitted.size()) + " more lines. Enlarge the window, or watch less.", width));
        return fitted;
    }

    /** A bar across the top for each kind of trouble, whether or not its devices fit on the screen. */
    private List<String> banners(Snapshot snapshot, int width) {
        Map<Condition, Set<Integer>> affected = new EnumMap<>(Condition.class);
        snapshot.devices()
                .forEach(device -> affected.computeIfAbsent(device.condition(), first -> new TreeSet<>())
                        .add(device.address()));
        // An alarm stays open while its device is offline.
        snapshot.measured()
                .forEach(alarm -> affected.computeIfAbsent(Condition.ALARM, first -> new TreeSet<>())
                        .add(requireNonNull(alarm.address())));
        affected.remove(Condition.OK);
        List<String> banners = new ArrayList<>();
        affected.forEach((condition, addresses) -> banners.add(
                condition.isTrouble()
                        ? bar(
                                condition.style,
                                "!!! " + condition.label + " at address " + Addresses.join(List.copyOf(addresses)),
                                width)
                        : bar(Style.WARNING, "Waiting for address " + Addresses.join(List.copyOf(addresses)), width)));
        return banners.isEmpty() ? List.of(bar(Style.GOOD, "Every device answers.", width)) : banners;
    }

    private String bar(Style style, String text, int width) {
        return terminal.paint(style, Text.pad(Text.clip(text, width), width));
    }

    private List<String> panels(Stream<Snapshot.Device> devices, int width) {
        return devices.flatMap(device ->
                        Stream.ofNullable(device.reading()).flatMap(reading -> panel(device, reading, width).stream()))
                .toList();
    }

    private List<String> panel(Snapshot.Device device, Reading reading, int width) {
        Condition condition = device.condition();
        String age = condition == Condition.STALE ? ", read at " + Screen.CLOCK.format(reading.time()) : "";
        String title = Text.printable(Text.who(reading)) + ": " + condition.label + age;
        List<String> lines = new ArrayList<>(List.of(
                "", terminal.paint(condition.isTrouble() ? condition.style : Style.BOLD, Text.clip(title, width))));
        if (device.error() != null) {
            Text.wrap(device.error(), width - 2).forEach(line -> lines.add(Text.clip("  " + line, width)));
        }
        for (Cable cable : device.cables()) {
            lines.add("  "
                    + terminal.paint(
                            cable.style(), Text.clip(Text.printable(cable.name() + ": " + cable.text()), width - 2)));
            lines.add("  "
                    + Text.clip(Text.printable(cable.drawing(width - 2)), width - 2)
                            .replace("X", terminal.paint(Style.ALARM, "X")));
        }
        if (condition != Condition.OFFLINE) {
            lines.addAll(values(device.values().toList(), width));
        }
        return lines;
    }

    /** In as many columns as fit. */
    private static List<String> values(List<Sample> samples, int width) {
        int names = samples.stream()
                        .mapToInt(sample -> Columns.of(sample.name()))
                        .max()
                        .orElse(0)
                + 1;
        List<String> cells = samples.stream()
                .map(sample -> "  " + Text.pad(sample.name(), names)
                        + (sample.error() == null ? Text.withUnit(sample) : "FAILED"))
                .toList();
        // A cell has room to spare, so that the columns stay put as the values change.
        int cell =
                Math.max(names + 14, cells.stream().mapToInt(Columns::of).max().orElse(0));
        int perLine = Math.max(1, width / cell);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < cells.size(); i += perLine) {
            String line = cells.subList(i, Math.min(cells.size(), i + perLine)).stream()
                    .map(text -> Text.pad(text, cell))
                    .collect(joining());
            lines.add(Text.clip(line.stripTrailing(), width));
        }
        return lines;
    }
}
