package io.github.ldsmodbus.internal.site;

import io.github.ldsmodbus.internal.alarm.Zone;
import io.github.ldsmodbus.internal.option.DeviceOptions;
import io.github.ldsmodbus.internal.option.LineOptions;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.github.ldsmodbus.internal.text.Choices;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines and named devices of a site file, checked. {@code name} goes before the ids of its alarms. */
public record Site(@Nullable String name, List<Line> lines) {

    /** {@code tags} are the site's and the line's own. */
    public record Line(String name, LineOptions options, Map<String, String> tags, List<Device> devices) {}

    /**
     * One device, at one address.
     *
     * @param delay its pause between polls, or null for the endpoint's
     * @param tags the site's, the line's and its own.
     * @param alarms its profile's, and its own
     * @param zones by the location point, spelt as in a reading
     */
    public record Device(
            String name,
            DeviceOptions options,
            @Nullable Duration delay,
            Map<String, String> tags,
            List<AlarmRule> alarms,
            BuiltInAlarms builtInAlarms,
            Map<String, List<Zone>> zones) {

        public int address() {
            return options.addresses().get(0);
        }
    }

    /** The part of this site that a list of the names of devices and lines picks, in any letter case. */
    public Site select(String names) {
        List<String> known = lines.stream()
                .flatMap(line -> Stream.concat(
                        Stream.of(line.name()), line.devices().stream().map(Device::name)))
                .toList();
        Set<String> picked = new HashSet<>();
        for (String given : names.split(",", -1)) {
            picked.add(known.stream()
                    .filter(given.strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            Choices.unknown("device or line of this site", given, known))));
        }
        return new Site(
                name,
                lines.stream()
                        .map(line -> new Line(
                                line.name(),
                                line.options(),
                                line.tags(),
                                line.devices().stream()
                                        .filter(device ->
                                                picked.contains(line.name()) || picked.contains(device.name()))
                                        .toList()))
                        .filter(line ->
                                picked.contains(line.name()) || !line.devices().isEmpty())
                        .toList());
    }
}
