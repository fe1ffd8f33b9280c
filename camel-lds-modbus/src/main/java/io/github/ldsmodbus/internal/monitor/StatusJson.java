package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.alarm.AlarmState;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The status as the dev console and {@code operation=status} give it. Readings and events stay what they are: maps. */
public final class StatusJson {
    private StatusJson() {}

    public static Map<String, @Nullable Object> of(Status status) {
        return object(
                "alarms", status.open().stream().map(AlarmState::open).toList(),
                "lines", status.lines().stream().map(StatusJson::of).toList(),
                "routes", status.routes().stream().map(StatusJson::of).toList(),
                "recent", status.recent());
    }

    private static Map<String, @Nullable Object> of(RouteStatus route) {
        return object(
                "id", route.id(), "waiting", route.waiting(), "age", seconds(route.age()), "error", route.error());
    }

    private static Map<String, @Nullable Object> of(LineStatus line) {
        IOException outage = line.outage();
        return object(
                "name", line.name(),
                "port", line.port(),
                "status", line.status(),
                "error", outage == null ? null : outage.getMessage(),
                "devices", line.devices().stream().map(StatusJson::of).toList());
    }

    private static Map<String, @Nullable Object> of(DeviceStatus device) {
        return object(
                "name", device.device().name(),
                "address", device.device().address(),
                "status", device.status(),
                "condition", device.condition().word(),
                "error", device.error(),
                "age", device.age() == null ? null : seconds(device.age()),
                "cables",
                        Cable.of(device).stream().map(cable -> of(cable, null)).toList(),
                "readings", device.readings());
    }

    /** {@code length} is for a cable whose device reports none. */
    public static Map<String, @Nullable Object> of(Cable cable, @Nullable Number length) {
        return object(
                "name", cable.name(),
                "state", cable.state(),
                "words", cable.words(),
                "at", cable.at(),
                "length", cable.length() == null ? length : cable.length(),
                "unit", cable.unit(),
                "zones",
                        cable.zones().stream()
                                .map(zone -> object("name", zone.name(), "from", zone.from(), "to", zone.to()))
                                .toList(),
                "points", cable.points().stream().sorted().toList());
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }

    /** Keys and values by turns. Unlike {@link Map#of}, it keeps their order and takes null. */
    public static Map<String, @Nullable Object> object(@Nullable Object... members) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            object.put(String.valueOf(members[i]), members[i + 1]);
        }
        return Collections.unmodifiableMap(object);
    }
}
