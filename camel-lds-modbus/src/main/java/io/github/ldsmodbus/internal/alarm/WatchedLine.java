package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.internal.profile.AlarmPolicy;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line whose devices' alarms are watched.
 *
 * @param site the name of its site, or null
 * @param name its name in a site, or null
 * @param port as readings give it
 */
public record WatchedLine(
        @Nullable String site,
        @Nullable String name,
        String port,
        Map<String, String> tags,
        List<WatchedDevice> devices) {

    /** That of {@code lineDown}, which reaches a line through its devices. The first to say something counts. */
    public AlarmPolicy downPolicy() {
        return devices.stream()
                .map(device -> device.builtIn().lineDown())
                .reduce(BuiltInAlarms.USUAL.lineDown(), AlarmPolicy::over);
    }
}
