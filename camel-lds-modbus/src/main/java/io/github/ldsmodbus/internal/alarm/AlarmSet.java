package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An alarm for all that can go wrong on some lines and their devices. */
final class AlarmSet {
    record Address(String port, int address) {
        static Address of(Reading reading) {
            return new Address(reading.port(), reading.address());
        }
    }

    final Map<Address, DeviceAlarms> devices = new HashMap<>();
    final Map<String, Alarm> linesDown = new HashMap<>();
    final List<Alarm> all = new ArrayList<>();

    AlarmSet(List<WatchedLine> lines, Alarm.Shared shared) {
        for (WatchedLine line : lines) {
            Source source = new Source(line.site(), line.name(), line.port(), null, null, line.tags());
            Alarm down =
                    new Alarm(source, BuiltInAlarms.LINE_DOWN, Wording.LINE_DOWN, List.of(), line.downPolicy(), shared);
            checkTags(line.tags());
            all.add(down);
            linesDown.put(line.port(), down);
            for (WatchedDevice device : line.devices()) {
                DeviceAlarms alarms = new DeviceAlarms(down, line, device, shared);
                if (devices.put(new Address(line.port(), device.address()), alarms) != null) {
                    throw new IllegalArgumentException("Two devices are at address " + device.address() + " on "
                            + line.port() + ". Give each its own address.");
                }
                checkTags(device.tags());
                all.addAll(alarms.alarms());
            }
        }
    }

    private static void checkTags(Map<String, String> tags) {
        for (String key : tags.keySet()) {
            if (Alarms.EVENT_KEYS.contains(key)) {
                throw new IllegalArgumentException("The tag '" + key + "' is a key of every alarm event. Rename it.");
            }
        }
    }

    /** Made anew each time, since a large site's ids would take more room than its alarms. */
    Map<String, Alarm> byId() {
        Map<String, Alarm> byId = new LinkedHashMap<>();
        for (Alarm alarm : all) {
            if (byId.put(alarm.id(), alarm) != null) {
                throw new IllegalArgumentException(
                        "Two alarms would have the id '" + alarm.id() + "'. Rename one of them, or its device.");
            }
        }
        return byId;
    }

    DeviceAlarms at(Address address) {
        DeviceAlarms device = devices.get(address);
        if (device == null) {
            throw new IllegalArgumentException(
                    "No alarms are watched at address " + address.address() + " on " + address.port() + ".");
        }
        return device;
    }

    /** Goes on where an earlier set stands, id by id. Its open alarms that this one lacks are cleared. */
    void takeOver(AlarmSet earlier, Instant time, long nanos) {
        Map<String, Alarm> byId = byId();
        Set<@Nullable String> names = new HashSet<>();
        all.forEach(alarm -> names.add(alarm.source.name()));
        for (Alarm old : earlier.all) {
            Alarm same = byId.get(old.id());
            if (same != null) {
                same.takeOver(old, time, nanos);
            } else {
                old.withdraw(
                        names.contains(old.source.name())
                                ? "the site no longer has an alarm with this id"
                                : old.source.label() + " was removed from the site",
                        time,
                        nanos);
            }
        }
    }
}
