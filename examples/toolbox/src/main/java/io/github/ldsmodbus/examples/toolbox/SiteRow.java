package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One thing that a site's view says: of a line, an alarm or a device.
 *
 * @param place an alarm's zone, or else the line
 */
record SiteRow(Condition kind, String name, String place, String text) {
    private static final Duration WORTH_SAYING = Duration.ofSeconds(10);

    /** Trouble first. A line that is down stands for its silent devices, but their open alarms stay. */
    static List<SiteRow> of(Snapshot site) {
        List<SiteRow> rows = new ArrayList<>();
        Set<String> down = new HashSet<>();
        for (AlarmEvent event : site.open()) {
            if (event.alarm().equals("lineDown") && down.add(Text.who(event))) {
                long devices = site.devices().stream()
                        .filter(device -> device.line().equals(Text.who(event)))
                        .count();
                rows.add(new SiteRow(Condition.DOWN, Text.who(event), Text.count(devices, "device"), event.text()));
            }
        }
        Set<String> alarmed = new HashSet<>();
        for (AlarmEvent event : site.measured()) {
            alarmed.add(Text.who(event));
            rows.add(new SiteRow(
                    Condition.ALARM, Text.who(event), requireNonNullElse(event.zone(), ""), withoutZone(event)));
        }
        for (Snapshot.Device device : site.devices()) {
            boolean shown = (device.condition() == Condition.OFFLINE && down.contains(device.line()))
                    || (device.condition() == Condition.ALARM && alarmed.contains(device.name()));
            if (!shown) {
                rows.add(new SiteRow(device.condition(), device.name(), device.line(), text(device, site.time())));
            }
        }
        rows.sort(Comparator.comparing(SiteRow::kind));
        return rows;
    }

    /** As "1 line down, 2 alarms, 30 ok". */
    static String tally(List<SiteRow> rows) {
        return rows.stream()
                .map(SiteRow::kind)
                .distinct()
                .map(kind ->
                        kind.count(rows.stream().filter(row -> row.kind == kind).count()))
                .collect(joining(", "));
    }

    /** The zone has a column of its own. */
    private static String withoutZone(AlarmEvent event) {
        String zone = " (" + event.zone() + ")";
        return event.text().endsWith(zone)
                ? event.text().substring(0, event.text().length() - zone.length())
                : event.text();
    }

    private static String text(Snapshot.Device device, Instant now) {
        Reading reading = device.reading();
        if (reading == null || device.error() != null) {
            return requireNonNullElse(device.error(), "");
        }
        Duration age = Duration.between(reading.time(), now);
        Stream<String> cables = device.cables().stream()
                .map(cable -> cable.name() + " " + cable.text().replace(Cable.LENGTH_HINT, ""));
        Stream<String> values = device.values()
                .filter(sample -> !isQuietAlarm(sample))
                .map(sample -> sample.name() + " " + Text.withUnit(sample));
        return (age.compareTo(WORTH_SAYING) > 0 ? age.toSeconds() + " s ago: " : "")
                + Stream.concat(cables, values).collect(joining(", "));
    }

    private static boolean isQuietAlarm(Sample sample) {
        return sample.name().equals("alarm") && sample.value() instanceof Boolean set && !set;
    }
}
