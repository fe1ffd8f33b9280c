package io.github.ldsmodbus.examples.toolbox;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.AlarmEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The live view of a site: trouble in full, and the rest as fully as the screen allows. */
final class SiteBoard {
    private static final int LABEL = 7;
    private static final int GAP = 2;

    private final Terminal terminal;
    private final String site;

    SiteBoard(Terminal terminal, String site) {
        this.terminal = terminal;
        this.site = site;
    }

    /** Gives no more lines than the screen has, and none that is wider. */
    List<String> draw(Snapshot snapshot, Terminal.Size size) {
        int width = Math.max(20, size.columns() - 1);
        List<SiteRow> rows = SiteRow.of(snapshot);
        long simulated =
                snapshot.devices().stream().filter(Snapshot.Device::simulated).count();
        String mark =
                simulated == 0 ? "" : simulated < snapshot.devices().size() ? " (PARTLY SIMULATED)" : " (SIMULATED)";
        List<String> lines = new ArrayList<>();
        lines.add(Screen.title(site, mark, snapshot.time(), width));
        Condition worst = rows.isEmpty() ? Condition.WAITING : rows.get(0).kind();
        lines.add(terminal.paint(
                worst.style,
                Text.cell(
                        (worst.isTrouble() ? "!!! " : "")
                                + Text.count(snapshot.devices().size(), "device") + ": " + SiteRow.tally(rows),
                        width)));

        int room = size.rows() - lines.size();
        int names = widest(rows, SiteRow::name, width / 4);
        if (rows.size() <= room) {
            lines.addAll(inFull(rows, names, width));
        } else {
            lines.addAll(crowded(rows, Math.max(1, room), names, width));
        }
        lines.addAll(recent(snapshot.recent(), size.rows() - lines.size(), names, width));
        return lines.subList(0, Math.min(lines.size(), size.rows()));
    }

    private List<String> inFull(List<SiteRow> rows, int names, int width) {
        int places = widest(rows, SiteRow::place, width / 5);
        return rows.stream()
                .map(row -> labelled(
                        row.kind(),
                        Text.cell(row.name(), names)
                                + " ".repeat(GAP)
                                + Text.cell(row.place(), places)
                                + " ".repeat(GAP)
                                + row.text(),
                        width))
                .toList();
    }

    /** Devices with no trouble shrink to their names, and the last line counts whatever is left out. */
    private List<String> crowded(List<SiteRow> rows, int room, int names, int width) {
        List<SiteRow> trouble =
                rows.stream().filter(row -> row.kind().isTrouble()).toList();
        List<String> lines = new ArrayList<>(inFull(trouble.subList(0, Math.min(room, trouble.size())), names, width));
        int perLine = Math.max(1, (width - LABEL - 1 + GAP) / (names + GAP));
        int next = lines.size();
        int onLastLine = 1;
        while (next < rows.size() && lines.size() < room) {
            Condition kind = rows.get(next).kind();
            List<SiteRow> group = rows.subList(next, rows.size()).stream()
                    .limit(perLine)
                    .takeWhile(row -> row.kind() == kind)
                    .toList();
            lines.add(labelled(
                    kind,
                    group.stream().map(row -> Text.cell(row.name(), names)).collect(joining(" ".repeat(GAP))),
                    width));
            onLastLine = group.size();
            next += onLastLine;
        }
        if (next < rows.size()) {
            List<SiteRow> hidden = rows.subList(next - onLastLine, rows.size());
            lines.set(
                    lines.size() - 1,
                    Text.clip("... " + hidden.size() + " more did not fit: " + SiteRow.tally(hidden), width));
        }
        return lines;
    }

    private String labelled(Condition kind, String text, int width) {
        String label = Text.pad(kind.label, LABEL);
        return terminal.paint(kind.style, label) + " "
                + Text.clip(Text.printable(text).stripTrailing(), width - label.length() - 1);
    }

    /** The latest events, in whatever room is left. */
    private static List<String> recent(List<AlarmEvent> events, int room, int names, int width) {
        if (events.isEmpty() || room < 3) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("", "Recent events"));
        events.stream()
                .limit(room - 2)
                .map(event -> Screen.CLOCK.format(event.time()) + " " + Text.cell(event.event(), 8)
                        + Text.cell(Text.who(event), names) + " ".repeat(GAP) + Text.printable(event.text()))
                .forEach(line -> lines.add(Text.clip(line, width)));
        return lines;
    }

    private static int widest(List<SiteRow> rows, Function<SiteRow, String> column, int most) {
        return Math.min(
                most,
                rows.stream()
                        .map(column)
                        .map(Text::printable)
                        .mapToInt(Columns::of)
                        .max()
                        .orElse(0));
    }
}
