package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each alarm of one device, and that of its line, what a poll says of its condition. */
final class DeviceAlarms {
    private record Declared(AlarmRule rule, Alarm alarm) {
        @Nullable
        Boolean holdsFor(Sample sample) {
            return rule.holds(sample.value(), alarm.isOpen());
        }

        /** A broken cable may still raise its leak, but cannot place it. */
        void present(Sample sample, Map<String, Sample> samples, Reading reading, long nanos) {
            Location location = isBlind(samples) ? null : Location.of(samples.get(rule.location()));
            boolean offTheCable = location != null
                    && rule.cableLength() != null
                    && !location.liesOnCable(Location.of(samples.get(rule.cableLength())));
            alarm.present(sample, offTheCable ? null : location, reading.time(), nanos);
        }

        void absent(Sample sample, Map<String, Sample> samples, Reading reading, long nanos) {
            if (isBlind(samples) || anyGuard(samples, guard -> guard.error() != null)) {
                alarm.unknown(nanos);
            } else {
                alarm.absent(sample, reading.time(), nanos);
            }
        }

        private boolean isBlind(Map<String, Sample> samples) {
            return anyGuard(samples, guard -> Boolean.TRUE.equals(guard.value()));
        }

        private boolean anyGuard(Map<String, Sample> samples, Predicate<Sample> test) {
            for (String point : rule.unknownWhile()) {
                Sample guard = samples.get(point);
                if (guard != null && test.test(guard)) {
                    return true;
                }
            }
            return false;
        }
    }

    private final Alarm lineDown;
    private final Alarm offline;
    private final Alarm unreadable;
    private final List<Declared> declared = new ArrayList<>();

    DeviceAlarms(Alarm lineDown, WatchedLine line, WatchedDevice device, Alarm.Shared shared) {
        this.lineDown = lineDown;
        Source source =
                new Source(line.site(), device.name(), line.port(), device.device(), device.address(), device.tags());
        BuiltInAlarms policies = device.builtIn();
        offline = Alarm.ofFailure(
                source, BuiltInAlarms.OFFLINE, "is offline", "answers again", policies.offline(), shared);
        unreadable = Alarm.ofFailure(
                source,
                BuiltInAlarms.UNREADABLE,
                "cannot be checked for alarms",
                "can be checked for alarms again",
                policies.unreadable(),
                shared);
        for (AlarmRule rule : device.rules()) {
            List<Zone> zones =
                    rule.location() == null ? List.of() : device.zones().getOrDefault(rule.location(), List.of());
            Wording wording = new Wording.OfRule(rule);
            declared.add(new Declared(rule, new Alarm(source, rule.name(), wording, zones, rule.policy(), shared)));
        }
    }

    List<Alarm> alarms() {
        return Stream.concat(declared.stream().map(Declared::alarm), Stream.of(offline, unreadable))
                .toList();
    }

    void accept(Reading reading, @Nullable LdsModbusException failure, boolean lineAnswered, long nanos) {
        if (failure instanceof LineDownException) {
            lineDown.failing(failure.getMessage(), reading.time(), nanos);
        } else if (lineAnswered) {
            lineDown.working(reading.time(), nanos);
        } else {
            // A gateway that takes a connection and says nothing is not back.
            lineDown.unknown(nanos);
        }
        if (failure instanceof LineDownException) {
            alarms().forEach(alarm -> alarm.unknown(nanos));
        } else if (reading.status().equals(Reading.OFFLINE)) {
            declared.forEach(each -> each.alarm().unknown(nanos));
            unreadable.unknown(nanos);
            offline.failing(reading.error(), reading.time(), nanos);
        } else {
            if (failure == null) {
                offline.working(reading.time(), nanos);
            } else {
                offline.unknown(nanos);
            }
            String faults = checkPoints(reading, nanos);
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
        for (Declared each : declared) {
            Sample sample = samples.get(each.rule().point());
            if (sample != null && Boolean.TRUE.equals(each.holdsFor(sample))) {
                each.present(sample, samples, soFar, nanos);
            }
        }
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
        for (Declared each : declared) {
            AlarmRule rule = each.rule();
            Alarm alarm = each.alarm();
            Sample sample = samples.getOrDefault(rule.point(), new Sample(rule.point(), null, null, "not polled"));
            Object value = sample.value();
            Boolean holds = each.holdsFor(sample);
            if (holds == null) {
                alarm.unknown(nanos);
                String fault = value == null ? sample.error() : "'" + value + "' is not a number";
                if (fault != null) {
                    pointsByFault
                            .computeIfAbsent(fault, key -> new LinkedHashSet<>())
                            .add(rule.point());
                }
            } else if (holds) {
                each.present(sample, samples, reading, nanos);
            } else {
                each.absent(sample, samples, reading, nanos);
            }
        }
        StringJoiner faults = new StringJoiner("; ");
        pointsByFault.forEach((fault, points) -> faults.add(String.join(", ", points) + ": " + fault));
        return faults.toString();
    }
}
