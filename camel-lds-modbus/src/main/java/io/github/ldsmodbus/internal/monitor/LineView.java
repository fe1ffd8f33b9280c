package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What one route knows of a line, and the alarms of the devices that it polls there. */
final class LineView implements View {
    /** To measure by. What is published has the line's own severity. */
    static final Series DOWN = Series.alarm(BuiltInAlarms.LINE_DOWN, BuiltInAlarms.USUAL.lineDown());

    final List<DeviceView> devices;

    private final WatchedLine line;
    private final boolean keepsOwnAlarms;
    private volatile @Nullable Alarms alarms;

    /** {@code routeAlarms} is null for a route that sends readings. Its alarms are then worked out here. */
    LineView(WatchedLine line, ToLongFunction<WatchedDevice> delay, @Nullable Alarms routeAlarms, LongSupplier clock) {
        this.line = line;
        this.alarms = routeAlarms;
        this.keepsOwnAlarms = routeAlarms == null;
        this.devices = line.devices().stream()
                .map(device -> new DeviceView(
                        line.port(), device, delay.applyAsLong(device), () -> openAt(device.address()), clock))
                .toList();
    }

    synchronized void accept(PollResult result, long nanos) {
        if (!keepsOwnAlarms) {
            return;
        }
        Alarms own = alarms;
        if (own == null) {
            own = new Alarms(List.of(line), Duration.ZERO, Duration.ZERO, null);
            alarms = own;
        }
        own.accept(result.reading(), result.failure(), result.lineAnswered(), nanos);
        // Only the state is wanted, and events that nobody takes would pile up.
        while (own.delivery.sendNext(event -> {}, () -> nanos)) {
            // Each is dropped.
        }
    }

    private List<AlarmEvent> openAt(@Nullable Integer address) {
        Alarms current = alarms;
        return current == null ? List.of() : current.openAt(line.port(), address);
    }

    @Override
    public Place place() {
        return new Place(line.port(), null);
    }

    @Override
    public @Nullable String name() {
        return line.name();
    }

    @Override
    public List<Series> series() {
        return List.of(Series.alarm(DOWN.label(), line.downPolicy()));
    }

    @Override
    public boolean isCurrent() {
        return devices.stream().anyMatch(DeviceView::isCurrent);
    }

    @Override
    public double measure(Series series) {
        return isOpen(series.label()) ? 1 : 0;
    }

    @Override
    public List<AlarmEvent> openAlarms() {
        return openAt(null);
    }
}
