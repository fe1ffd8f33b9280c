package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each alarm of one device what a poll says of its condition. */
final class DeviceAlarms {
    private record Declared(AlarmRule rule, Alarm alarm) {
        @Nullable
        Boolean holdsFor(Sample sample) {
            Object value = sample.value();
            return value == null ? null : holds(rule.condition(), value, alarm.isOpen());
        }

        void present(Sample sample, Map<String, Sample> samples, Reading reading, long nanos) {
            Location location = rule.location() == null ? null : Location.of(samples.get(rule.location()));
            alarm.present(sample, location, reading.time(), nanos);
        }
    }

    private final LineAlarm line;
    private final Alarm offline;
    private final Alarm unreadable;
    private final List<Declared> declared = new ArrayList<>();

    DeviceAlarms(LineAlarm line, String port, WatchedDevice device, Duration clearAfter, Consumer<Change> out) {
        this.line = line;
        Source source = new Source(device.name(), port, device.device(), device.address(), device.tags());
        offline = Alarm.ofFailure(source, "offline", "is offline", "answers again", clearAfter, out);
        unreadable = Alarm.ofFailure(
                source,
                "unreadable",
                "cannot be checked for alarms",
                "can be checked for alarms again",
                clearAfter,
                out);
        for (AlarmRule rule : device.rules()) {
            List<Zone> zones =
                    rule.location() == null ? List.of() : device.zones().getOrDefault(rule.location(), List.of());
            Wording wording = new Wording.OfRule(rule);
            declared.add(new Declared(
                    rule, new Alarm(source, rule.name(), wording, zones, rule.holdFor(), clearAfter, out)));
        }
    }

    List<Alarm> alarms() {
        return Stream.concat(declared.stream().map(Declared::alarm), Stream.of(offline, unreadable))
                .toList();
    }

    void accept(Reading reading, @Nullable LdsModbusException failure, long nanos) {
        line.accept(reading, failure, nanos);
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
                alarm.absent(sample, reading.time(), nanos);
            }
        }
        StringJoiner faults = new StringJoiner("; ");
        pointsByFault.forEach((fault, points) -> faults.add(String.join(", ", points) + ": " + fault));
        return faults.toString();
    }

    /** Null when a limit meets a value that is not a number. */
    private static @Nullable Boolean holds(AlarmRule.Condition condition, Object value, boolean open) {
        if (condition instanceof AlarmRule.Is is) {
            return isAmong(is.words(), value);
        }
        if (condition instanceof AlarmRule.IsNot isNot) {
            return !isAmong(isNot.words(), value);
        }
        if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
            return null;
        }
        BigDecimal decimal = new BigDecimal(number.toString());
        if (condition instanceof AlarmRule.Above above) {
            return decimal.compareTo(open ? above.clearAt() : above.limit()) > 0;
        }
        AlarmRule.Below below = (AlarmRule.Below) condition;
        return decimal.compareTo(open ? below.clearAt() : below.limit()) < 0;
    }

    private static boolean isAmong(Set<String> words, Object value) {
        return words.contains(value.toString()) || words.contains(Wording.plain(value));
    }
}
