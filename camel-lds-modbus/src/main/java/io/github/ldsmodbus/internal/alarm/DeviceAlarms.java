package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each alarm of one device, and that of its line, what a poll says of its condition. */
final class DeviceAlarms {
    private final WatchedDevice device;
    private final Alarm lineDown;
    private final Alarm offline;
    private final Alarm unreadable;
    private final List<DeclaredAlarm> declared;

    DeviceAlarms(Alarm lineDown, WatchedLine line, WatchedDevice device, Alarm.Shared shared) {
        this.device = device;
        this.lineDown = lineDown;
        Source source =
                new Source(line.site(), device.name(), line.port(), device.device(), device.address(), device.tags());
        BuiltInAlarms policies = device.builtIn();
        offline = new Alarm(source, BuiltInAlarms.OFFLINE, Wording.OFFLINE, List.of(), policies.offline(), shared);
        unreadable = new Alarm(
                source, BuiltInAlarms.UNREADABLE, Wording.UNREADABLE, List.of(), policies.unreadable(), shared);
        declared = device.rules().stream()
                .map(rule -> new DeclaredAlarm(rule, source, device.zones(), shared))
                .toList();
    }

    List<Alarm> alarms() {
        return Stream.concat(declared.stream().map(each -> each.alarm), Stream.of(offline, unreadable))
                .toList();
    }

    /** With no rules it cannot be unreadable. */
    List<AlarmState> states() {
        List<AlarmState> states = new ArrayList<>(declared.size() + 2);
        declared.forEach(each -> states.add(each.alarm.state(each.rule)));
        states.add(offline.state(null));
        if (!declared.isEmpty()) {
            states.add(unreadable.state(null));
        }
        return states;
    }

    boolean isLike(@Nullable DeviceAlarms other) {
        return other != null && device.equals(other.device);
    }

    void accept(Reading reading, @Nullable LdsModbusException failure, boolean lineAnswered, long nanos) {
        if (failure instanceof LineDownException) {
            lineDown.failing(failure.getMessage(), reading.time(), nanos);
            alarms().forEach(alarm -> alarm.unknown(nanos));
            return;
        }
        if (lineAnswered) {
            lineDown.working(reading.time(), nanos);
        } else {
            // A gateway that takes a connection and says nothing is not back.
            lineDown.unknown(nanos);
        }
        if (reading.status().equals(Reading.OFFLINE)) {
            declared.forEach(each -> each.alarm.unknown(nanos));
            unreadable.unknown(nanos);
            offline.failing(reading.error(), reading.time(), nanos);
        } else {
            if (failure == null) {
                offline.working(reading.time(), nanos);
            } else {
                offline.unknown(nanos);
            }
            String faults = declared.isEmpty() ? "" : checkPoints(reading, nanos);
            if (!faults.isEmpty()) {
                unreadable.failing(faults, reading.time(), nanos);
            } else if (failure == null) {
                unreadable.working(reading.time(), nanos);
            } else {
                unreadable.unknown(nanos);
            }
        }
    }

    /** Takes part of a poll. It can raise an alarm, but what it lacks says nothing. */
    void acceptPart(Reading soFar, long nanos) {
        Map<String, Sample> samples = samplesOf(soFar);
        declared.forEach(each -> each.acceptPart(samples, soFar.time(), nanos));
    }

    private static Map<String, Sample> samplesOf(Reading reading) {
        Map<String, Sample> samples = new HashMap<>();
        reading.samples().forEach(sample -> samples.put(sample.name(), sample));
        return samples;
    }

    /** Feeds the declared alarms. Returns which of their points failed and why, or nothing. */
    private String checkPoints(Reading reading, long nanos) {
        Map<String, Sample> samples = samplesOf(reading);
        Map<String, Set<String>> pointsByFault = new LinkedHashMap<>();
        for (DeclaredAlarm each : declared) {
            String fault = each.accept(samples, reading.time(), nanos);
            if (fault != null) {
                pointsByFault
                        .computeIfAbsent(fault, key -> new LinkedHashSet<>())
                        .add(each.rule.point());
            }
        }
        StringJoiner faults = new StringJoiner("; ");
        pointsByFault.forEach((fault, points) -> faults.add(String.join(", ", points) + ": " + fault));
        return faults.toString();
    }
}
