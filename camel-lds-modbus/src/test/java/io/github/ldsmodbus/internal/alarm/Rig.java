package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmKind;
import io.github.ldsmodbus.internal.profile.AlarmPolicy;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Two detectors on one line, with a clock, a route and a store that a test controls. */
final class Rig {
    static final String PORT = "/dev/ttyUSB0";
    static final Instant START = Instant.parse("2026-12-19T09:30:00.125Z");
    static final AlarmRule LEAK = new AlarmRule(
            "cable1Leak",
            "cable1Leak",
            new AlarmRule.Is(Set.of("true")),
            List.of("cable1Break"),
            "cable1LeakDistance",
            "cable1Length",
            "Leak on cable 1",
            AlarmPolicy.of(AlarmKind.LEAK));
    static final AlarmRule WARM = limit(
            "too-warm", "channel1", new AlarmRule.Above(new BigDecimal(27), new BigDecimal(26)), Duration.ofSeconds(3));

    /** As a point's value: it could not be read. */
    static final Object FAILED = new Object();

    final Map<String, String> state = new HashMap<>();
    final List<AlarmEvent> events = new ArrayList<>();
    List<WatchedLine> lines = List.of(new WatchedLine(
            null, "hall-b", PORT, Map.of("building", "DC1"), List.of(device("under-floor", 2), device("ceiling", 3))));
    Duration remind = Duration.ZERO;
    Duration clearAfter = Duration.ZERO;
    Predicate<AlarmEvent> route = event -> true;
    Object broken = false;
    Object length = 150.0;
    boolean storeFails;
    /** Opened at each start. */
    Supplier<AlarmStore> store =
            () -> new KeyValueStore(key -> state().get(key), (key, value) -> state().put(key, value));

    Executor disk = Runnable::run;
    Alarms alarms = start();
    long seconds;
    private int taken;

    static WatchedDevice device(@Nullable String name, int address) {
        List<Zone> zones = List.of(
                new Zone("Rack row 1", BigDecimal.ZERO, new BigDecimal(12)),
                new Zone("CRAC 2", new BigDecimal(12), new BigDecimal(30)));
        return new WatchedDevice(
                name,
                "lds2000",
                address,
                Map.of("room", "Server room B"),
                List.of(LEAK, WARM),
                BuiltInAlarms.USUAL,
                Map.of("cable1LeakDistance", zones));
    }

    static AlarmRule limit(String name, String point, AlarmRule.Condition condition, Duration holdFor) {
        return new AlarmRule(
                name,
                point,
                condition,
                List.of(),
                null,
                null,
                null,
                new AlarmPolicy(AlarmKind.LIMIT, null, holdFor, null));
    }

    private Map<String, String> state() {
        if (storeFails) {
            throw new IllegalStateException("disk full");
        }
        return state;
    }

    private Alarms start() {
        return new Alarms(lines, remind, clearAfter, new StateKeeper(store.get(), disk));
    }

    /** The run before it is never stopped, as after kill -9. */
    void restart() {
        alarms = start();
    }

    void restartOn(Path file) {
        store = () -> new StateFile(file);
        restart();
    }

    void leak(@Nullable Object distance) {
        poll(2, true, distance, 20.0);
    }

    void dry() {
        poll(2, false, null, 20.0);
    }

    void temperature(@Nullable Object... degrees) {
        for (Object each : degrees) {
            poll(2, false, null, each);
        }
    }

    void poll(int address, @Nullable Object leak, @Nullable Object distance, @Nullable Object degrees) {
        List<Sample> samples = samples(leak, distance, degrees);
        boolean ok = samples.stream().allMatch(sample -> sample.error() == null);
        accept(
                new Reading(
                        now(),
                        PORT,
                        "lds2000",
                        address,
                        ok ? Reading.OK : Reading.PARTIAL,
                        ok ? null : "refused",
                        samples),
                null);
    }

    void offline(int address) {
        fail(Reading.OFFLINE, new NoReplyException(PORT, address, "no reply"));
    }

    void lineDown(int address) {
        fail(Reading.OFFLINE, new LineDownException(PORT, address, "no such port", null));
    }

    void fail(String status, LdsModbusException failure) {
        accept(
                new Reading(
                        now(),
                        PORT,
                        "lds2000",
                        failure.getAddress(),
                        status,
                        failure.getMessage(),
                        samples(FAILED, FAILED, FAILED)),
                failure);
    }

    /** Delivers, and lets a second pass. */
    void tick() {
        deliver();
        seconds++;
    }

    void deliver() {
        alarms.tick(nanos());
        boolean more = true;
        while (more) {
            more = alarms.delivery.sendNext(this::take, this::nanos);
        }
    }

    private void take(AlarmEvent event) throws IOException {
        if (!route.test(event)) {
            throw new IOException("the pager is down");
        }
        events.add(event);
    }

    /** Lets the route work, for as long as the longest pause between tries. */
    void recover() {
        route = event -> true;
        seconds += 10;
        tick();
    }

    /** The events since the last call, each as its kind and id. */
    List<String> news() {
        List<String> news = events.stream()
                .skip(taken)
                .map(event -> event.event() + " " + event.id())
                .toList();
        taken = events.size();
        return news;
    }

    AlarmEvent last() {
        return events.get(events.size() - 1);
    }

    Instant now() {
        return START.plusSeconds(seconds);
    }

    // System.nanoTime() may start anywhere, so this clock overflows after five seconds.
    long nanos() {
        return Long.MAX_VALUE + (seconds - 5) * 1_000_000_000L;
    }

    private void accept(Reading reading, @Nullable LdsModbusException failure) {
        alarms.accept(reading, failure, failure == null, nanos());
        tick();
    }

    private List<Sample> samples(@Nullable Object leak, @Nullable Object distance, @Nullable Object degrees) {
        return List.of(
                sample("cable1Leak", leak, null),
                sample("cable1LeakDistance", distance, "m"),
                sample("cable1Break", broken, null),
                sample("cable1Length", length, "m"),
                sample("channel1", degrees, "°C"));
    }

    private static Sample sample(String name, @Nullable Object value, @Nullable String unit) {
        return FAILED.equals(value) ? new Sample(name, null, unit, "refused") : new Sample(name, value, unit, null);
    }
}
