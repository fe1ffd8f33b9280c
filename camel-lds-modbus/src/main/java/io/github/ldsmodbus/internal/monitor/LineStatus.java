package io.github.ldsmodbus.internal.monitor;

import static java.util.Comparator.comparing;

import io.github.ldsmodbus.internal.alarm.AlarmState;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.bus.LineClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line and its devices at one moment, from all the routes that poll it.
 *
 * @param name its name in a site, or null
 * @param outage why it cannot be opened, or null
 * @param opened whether it ever has been
 * @param alarms {@code lineDown}, which lasts until a device answers
 */
public record LineStatus(
        @Nullable String name,
        String port,
        Map<String, String> tags,
        @Nullable IOException outage,
        boolean opened,
        List<AlarmState> alarms,
        List<DeviceStatus> devices) {

    static LineStatus of(List<LineView> views) {
        WatchedLine line = views.stream()
                .map(LineView::line)
                .min(comparing(one -> one.name() == null))
                .orElseThrow();
        Map<Place, List<DeviceView>> devices = new LinkedHashMap<>();
        IOException outage = null;
        boolean opened = false;
        for (LineView view : views) {
            view.devices()
                    .forEach(device -> devices.computeIfAbsent(device.place, place -> new ArrayList<>(2))
                            .add(device));
            LineClient client = view.watch().route.client(line.port());
            opened |= client != null && client.line().wasOpened();
            outage = outage != null || client == null
                    ? outage
                    : view.watch().route.outage(client);
        }
        return new LineStatus(
                line.name(),
                line.port(),
                line.tags(),
                outage,
                opened,
                View.alarms(views),
                devices.values().stream().map(DeviceStatus::of).toList());
    }

    /** Whether polls of it keep coming. */
    boolean isCurrent() {
        return devices.stream().anyMatch(DeviceStatus::isCurrent);
    }

    /** {@code up}, {@code down} or {@code unknown}. */
    String status() {
        if (outage != null || (isCurrent() && alarms.stream().anyMatch(alarm -> alarm.open() != null))) {
            return "down";
        }
        return isCurrent() ? "up" : DeviceStatus.UNKNOWN;
    }
}
