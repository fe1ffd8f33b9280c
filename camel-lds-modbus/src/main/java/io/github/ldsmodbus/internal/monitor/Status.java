package io.github.ldsmodbus.internal.monitor;

import static java.util.Comparator.comparing;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.alarm.AlarmState;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some routes know at one moment. Health, meters, JMX, the console, {@code operation=status} and the page only render
 * this, or a part of it.
 *
 * @param lines in the order of their sites
 * @param recent the latest events, newest first
 */
public record Status(List<LineStatus> lines, List<RouteStatus> routes, List<AlarmEvent> recent) {
    private static final int RECENT = 30;

    /** {@code wanted} is asked of each line as a whole, with null, and of each device on it. */
    static Status of(List<Watch> routes, BiPredicate<WatchedLine, @Nullable WatchedDevice> wanted) {
        Map<String, List<LineView>> byPort = new LinkedHashMap<>();
        Set<Watch> involved = new LinkedHashSet<>();
        Set<Place> shown = new HashSet<>();
        boolean whole = true;
        for (Watch route : routes) {
            for (LineView view : route.lines()) {
                List<DeviceView> devices = view.devices().stream()
                        .filter(device -> wanted.test(view.line(), device.watched))
                        .toList();
                whole &= devices.size() == view.devices().size();
                if (!devices.isEmpty() || wanted.test(view.line(), null)) {
                    byPort.computeIfAbsent(view.line().port(), port -> new ArrayList<>())
                            .add(new LineView(route, view.line(), devices));
                    involved.add(route);
                    shown.add(view.place());
                    devices.forEach(device -> shown.add(device.place));
                }
            }
        }
        return new Status(
                byPort.values().stream().map(LineStatus::of).toList(),
                involved.stream().map(Watch::routeStatus).toList(),
                // Only the whole has a place for the events of what a reload has removed.
                recent(involved, whole ? place -> true : shown::contains));
    }

    /** Each route finds the same events, so one speaks for each place: one that sends them, if there is any. */
    private static List<AlarmEvent> recent(Set<Watch> routes, Predicate<Place> shown) {
        Map<Place, Watch> speakers = new HashMap<>();
        return routes.stream()
                .sorted(Watch.TOLD_FIRST)
                .flatMap(route -> route.alarms.recent().stream().filter(event -> {
                    Place place = new Place(event.port(), event.address());
                    return shown.test(place) && route.equals(speakers.computeIfAbsent(place, first -> route));
                }))
                .sorted(comparing(AlarmEvent::time).reversed())
                .limit(RECENT)
                .toList();
    }

    /** The open alarms, line by line. */
    public List<AlarmState> open() {
        return lines.stream()
                .flatMap(line -> Stream.concat(
                        line.alarms().stream(), line.devices().stream().flatMap(device -> device.alarms().stream())))
                .filter(alarm -> alarm.open() != null)
                .toList();
    }
}
