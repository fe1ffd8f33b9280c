package io.github.ldsmodbus.internal.page;

import static io.github.ldsmodbus.internal.monitor.StatusJson.object;
import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.monitor.Cable;
import io.github.ldsmodbus.internal.monitor.DeviceStatus;
import io.github.ldsmodbus.internal.monitor.LineStatus;
import io.github.ldsmodbus.internal.monitor.RouteStatus;
import io.github.ldsmodbus.internal.monitor.Status;
import io.github.ldsmodbus.internal.monitor.StatusJson;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Numbers;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.util.json.Jsoner;
import org.jspecify.annotations.Nullable;

/** The status as the page's script draws it. */
final class PageData {
    private PageData() {}

    /** {@code cableLength} is for a cable whose device reports none. */
    static String json(String title, Status status, @Nullable Number cableLength) {
        return Jsoner.serialize(object(
                "title", title,
                "time", System.currentTimeMillis(),
                "troubles",
                        status.routes().stream()
                                .map(RouteStatus::error)
                                .filter(Objects::nonNull)
                                .toList(),
                "devices",
                        status.lines().stream()
                                .flatMap(line ->
                                        line.devices().stream().map(device -> device(line, device, cableLength)))
                                .toList(),
                "open",
                        status.open().stream()
                                .map(alarm -> event(
                                        requireNonNull(alarm.open()),
                                        Choices.word(alarm.policy().severity())))
                                .toList(),
                "recent",
                        status.recent().stream()
                                .map(event -> event(event, event.severity()))
                                .toList()));
    }

    private static Object device(LineStatus line, DeviceStatus status, @Nullable Number cableLength) {
        WatchedDevice device = status.device();
        List<Cable> cables = Cable.of(status);
        Collection<Sample> samples = status.samples();
        Set<String> drawn = new HashSet<>(cables.isEmpty() ? Set.of() : Set.of("alarm"));
        cables.forEach(cable -> drawn.addAll(cable.points()));
        samples.stream().filter(sample -> sample.unit() != null).forEach(sample -> drawn.add(sample.name() + "Unit"));
        return object(
                "name", name(device.name(), line.port(), device.address()),
                "line", name(line.name(), line.port(), null),
                "model", device.device(),
                "address", device.address(),
                "simulated", line.port().startsWith("sim:"),
                "tags", device.tags().values(),
                "condition", status.condition().word(),
                "error", status.error(),
                "cables",
                        cables.stream()
                                .map(cable -> StatusJson.of(cable, cableLength))
                                .toList(),
                "values",
                        samples.stream()
                                .filter(sample -> !drawn.contains(sample.name()))
                                .map(PageData::value)
                                .toList());
    }

    /** A value goes as text, because a browser would round a 64-bit number. */
    private static Object value(Sample sample) {
        Object value = sample.value();
        String text = Objects.toString(value, null);
        if (text != null && value instanceof Number && text.matches(".*E-?1?\\d")) {
            text = Numbers.plain(new BigDecimal(text));
        }
        return object("name", sample.name(), "text", text, "numeric", value instanceof Number, "unit", sample.unit());
    }

    private static Object event(AlarmEvent event, @Nullable String severity) {
        return object(
                "time", event.time().toEpochMilli(),
                "since", event.since().toEpochMilli(),
                "event", event.event(),
                "kind", BuiltInAlarms.NAMES.contains(event.alarm()) ? event.alarm() : "alarm",
                "severity", severity,
                "name", name(event.name(), event.port(), event.address()),
                "zone", event.zone(),
                "text", event.text(),
                "tags", event.tags().values());
    }

    private static String name(@Nullable String inSite, String port, @Nullable Integer address) {
        return inSite != null ? inSite : address == null ? port : "Address " + address;
    }
}
