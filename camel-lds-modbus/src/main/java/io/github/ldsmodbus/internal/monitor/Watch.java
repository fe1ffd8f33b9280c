package io.github.ldsmodbus.internal.monitor;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of one route, as the {@link Board} sees it. */
public final class Watch implements AutoCloseable {
    static final Comparator<Watch> TOLD_FIRST = comparing(watch -> !watch.alarms.areTold());

    /** What only the route's consumer knows. Every method is for any thread, and times are in nanoseconds. */
    public interface Route {
        String id();

        /** Null for a line that it does not hold. */
        @Nullable
        LineClient client(String port);

        @Nullable
        IOException outage(LineClient client);

        /** When each alarm event or change of state came that it has not taken; null if it gets neither. */
        @Nullable
        LongStream waitingSince();

        /** For how long it has been in its present exchange, or 0. */
        long busyFor();
    }

    final Board board;
    final Route route;
    final Alarms alarms;
    final @Nullable String site;
    final Publication meters = new Publication();

    private final Ticker clock;
    private final long startedAt;
    private volatile List<LineView> lines = List.of();

    /** {@code site} is equal for the routes of one site, and null for a port. */
    public Watch(Board board, Route route, Alarms alarms, @Nullable String site, Ticker clock) {
        this.clock = clock;
        this.board = board;
        this.route = route;
        this.alarms = alarms;
        this.site = site;
        this.startedAt = clock.nanos();
    }

    /** Shows these lines in place of those before, each with those of the devices that are on it. */
    public void show(List<WatchedLine> watched, List<DeviceView> devices) {
        Map<Place, DeviceView> byPlace = devices.stream().collect(toMap(DeviceView::place, device -> device));
        List<LineView> before = lines;
        lines = watched.stream()
                .map(line -> new LineView(
                        this,
                        line,
                        line.devices().stream()
                                .flatMap(device ->
                                        Stream.ofNullable(byPlace.get(new Place(line.port(), device.address()))))
                                .toList()))
                .toList();
        board.replace(this, before, lines, true);
    }

    List<LineView> lines() {
        return lines;
    }

    long now() {
        return clock.nanos();
    }

    public Status status() {
        return Status.of(List.of(this), (line, device) -> true);
    }

    RouteStatus routeStatus() {
        LongSummaryStatistics since =
                requireNonNullElse(route.waitingSince(), LongStream.empty()).summaryStatistics();
        long busy = route.busyFor();
        // Alarms are found whatever their route does, so only its events can tell on it.
        boolean hangs = busy > 0
                && !alarms.areTold()
                && lines.stream().flatMap(line -> line.devices().stream()).anyMatch(device -> device.isTooLong(busy));
        return new RouteStatus(
                route.id(),
                since.getCount(),
                Duration.ofNanos(since.getCount() == 0 ? 0 : Math.max(0, now() - Math.max(startedAt, since.getMin()))),
                Duration.ofNanos(hangs ? busy : 0));
    }

    @Override
    public void close() {
        board.replace(this, lines, List.of(), false);
    }
}
