package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNullElse;

import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.AlarmState;
import io.github.ldsmodbus.internal.alarm.Zone;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A device's leak alarm, or any other that has a location, as something to draw.
 *
 * @param state {@code leak}, {@code fault}, {@code dry} or {@code unknown}
 * @param at where it is wet, or was when it could last be read; null if that is not known
 * @param points those that the drawing stands for
 */
public record Cable(
        String name,
        String state,
        String words,
        @Nullable Number at,
        @Nullable Number length,
        @Nullable String unit,
        List<Zone> zones,
        Set<String> points) {

    /** An LDS names all that belongs to a cable alike. */
    private static final Pattern NUMBERED = Pattern.compile("(cable\\d+)[A-Z].*");

    public static List<Cable> of(DeviceStatus device) {
        List<Cable> cables = new ArrayList<>();
        for (AlarmState alarm : device.alarms()) {
            AlarmRule rule = alarm.rule();
            if (rule != null && (DeviceStatus.isLeak(alarm) || rule.location() != null)) {
                cables.add(of(device, alarm, rule));
            }
        }
        return cables;
    }

    private static Cable of(DeviceStatus device, AlarmState alarm, AlarmRule rule) {
        String name = nameOf(rule.name());
        boolean leaks = DeviceStatus.isLeak(alarm);
        String lengthPoint = requireNonNullElse(rule.cableLength(), name + "Length");
        Set<String> points = new HashSet<>(rule.points().toList());
        points.add(lengthPoint);
        List<String> words = new ArrayList<>();
        if (alarm.isPresent()) {
            // A detector with no bit for a broken cable says in its text what else can trip it.
            words.add(!leaks ? "Alarm" : rule.unknownWhile().isEmpty() && rule.text() != null ? rule.text() : "Leak");
        }
        for (AlarmState other : device.alarms()) {
            AlarmRule fault = other.rule();
            if (fault != null
                    && !fault.equals(rule)
                    && (rule.unknownWhile().contains(fault.point())
                            || nameOf(fault.name()).equals(name))) {
                points.add(fault.point());
                if (other.isPresent()) {
                    words.add(fault.name().replace(name, ""));
                }
            }
        }
        String state =
                alarm.isPresent() ? "leak" : !words.isEmpty() ? "fault" : alarm.present() == null ? "unknown" : "dry";
        Number length = null;
        String unit = null;
        for (Sample sample : device.samples()) {
            boolean isLength = sample.name().equals(lengthPoint);
            length = isLength && sample.value() instanceof Number end && end.doubleValue() > 0 ? end : length;
            unit = sample.name().equals(rule.location()) || (isLength && unit == null) ? sample.unit() : unit;
        }
        return new Cable(
                name,
                state,
                switch (state) {
                    case "dry" -> leaks ? "Dry" : "No alarm";
                    case "unknown" -> alarm.open() == null ? "Unknown" : "Unknown; last alarm";
                    default -> String.join(", ", words);
                },
                state.equals("leak") || state.equals("unknown") ? alarm.location() : null,
                length,
                unit,
                rule.location() == null ? List.of() : device.device().zones().getOrDefault(rule.location(), List.of()),
                points);
    }

    private static String nameOf(String alarm) {
        Matcher numbered = NUMBERED.matcher(alarm);
        return numbered.matches() ? numbered.group(1) : alarm.equals("alarm") ? "cable" : alarm;
    }
}
