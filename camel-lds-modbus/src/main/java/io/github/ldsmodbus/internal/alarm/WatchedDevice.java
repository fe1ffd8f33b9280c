package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A device whose alarms are watched.
 *
 * @param name its name in a site, or null
 * @param device its profile's name
 * @param zones by the location point, spelt as in a reading
 */
public record WatchedDevice(
        @Nullable String name,
        String device,
        int address,
        Map<String, String> tags,
        List<AlarmRule> rules,
        BuiltInAlarms builtIn,
        Map<String, List<Zone>> zones) {}
