package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code operation=status} gave at one moment.
 *
 *
 * @param recent the newest first
 */
record Snapshot(Instant time, List<Device> devices, List<AlarmEvent> open, List<AlarmEvent> recent) {

    /** {@code reading} is null before the first poll. */
    record Device(
            String name,
            String line,
            boolean simulated,
            int address,
            Condition condition,
            @Nullable String error,
            @Nullable Reading reading,
            List<Cable> cables) {

        /** The points that no cable shows. */
        Stream<Sample> values() {
            return Stream.ofNullable(reading)
                    .flatMap(last -> last.samples().stream())
                    .filter(sample ->
                            cables.stream().noneMatch(cable -> cable.points().contains(sample.name())));
        }
    }

    /** {@code cableLength} is for a cable whose device reports none. */
    static Snapshot of(Map<?, ?> status, @Nullable Double cableLength) {
        List<Device> devices = new ArrayList<>();

        for (Map<?, ?> line : maps(status, "lines")) {
            String port = String.valueOf(line.get("port"));
            String name = Objects.toString(line.get("name"), port);

            for (Map<?, ?> device : maps(line, "devices")) {
                devices.add(new Device(
                        String.valueOf(device.get("name")),
                        name,
                        Line.isSimulated(port),
                        (Integer) requireNonNull(device.get("address")),
                        Condition.of(String.valueOf(device.get("condition"))),
                        (String) device.get("error"),
                        list(device, "readings", Reading.class).stream()
                                .findFirst()
                                .orElse(null),
                        maps(device, "cables").stream()
                                .map(cable -> Cable.of(cable, cableLength))
                                .toList()));
            }
        }
        return new Snapshot(
                Instant.now(),
                devices,
                list(status, "alarms", AlarmEvent.class),
                list(status, "recent", AlarmEvent.class));
    }

    private static List<Map<?, ?>> maps(Map<?, ?> owner, String key) {
        return list(owner, key, Object.class).stream()
                .<Map<?, ?>>map(item -> (Map<?, ?>) item)
                .toList();
    }

    static <T> List<T> list(Map<?, ?> owner, String key, Class<T> type) {
        return ((List<?>) requireNonNull(owner.get(key)))
                .stream().map(type::cast).toList();
    }

    /** The open alarms that are about what devices measure, and not about reaching them. */
    List<AlarmEvent> measured() {
        return open.stream()
                .filter(event -> !Set.of("lineDown", "offline", "unreadable").contains(event.alarm()))
                .toList();
    }
}
