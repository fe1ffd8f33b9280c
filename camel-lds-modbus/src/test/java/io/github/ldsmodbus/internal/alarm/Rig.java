package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Two detectors on one line, with a clock, a route and a store that a test controls. */
final class Rig {
    static final String PORT = "/dev/ttyUSB0";
    static final Instant START = Instant.parse("2026-12-19T09:30:00.125Z");
    static final AlarmRule LEAK = new AlarmRule(
            "cable1Leak",
            "cable1Leak",
            new AlarmRule.Is(Set.of("true")),
            "cable1LeakDistance",
            "Leak on cable 1",
            Duration.ZERO);
    static final AlarmRule WARM = new AlarmRule(
            "too-warm",
            "channel1",
            new AlarmRule.Above(new BigDecimal(27), new BigDecimal(26)),
            null,
            null,
            Duration.ofSeconds(3));

    /** As a point's value: it could not be read. */
    static final Object FAILED = new Object();

    final Map<String, String> state = new HashMap<>();
    final List<AlarmEvent> events = new ArrayList<>();
    List<WatchedLine> lines = List.of(new WatchedLine(
            "hall-b", PORT, Map.of("building", "DC1"), List.of(device("under-floor", 2), device("ceiling", 3))));
    Duration remind = Duration.ZERO;
    Duration clearAfter = Duration.ZERO;
    Predicate<AlarmEvent> route = event -> true;
    boolean storeFails;
    AlarmStore store = new AlarmStore() {
        @Override
        public @Nullable String get(String key) {
            check();
            return state.get(key);
        }

        @Override
        public void set(String key, String value) {
            check();
            state.put(key, value);
        }

        private void check() {
            if (storeFails) {
                throw new IllegalStateException("disk full");
            }
        }
    };
    Alarms alarms = new Alarms(lines, remind, clearAfter, store);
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
                Map.of("cable1LeakDistance", zones));
    }

    void restart() {
        alarms = new Alarms(lines, remind, clearAfter, store);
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
        boolean more = alarms.isDue(nanos());
        while (more) {
            more = alarms.deliverNext(event -> route.test(event) && events.add(event), nanos());
        }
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
        alarms.accept(reading, failure, nanos());
        tick();
    }

    private static List<Sample> samples(@Nullable Object leak, @Nullable Object distance, @Nullable Object degrees) {
        return List.of(
                sample("cable1Leak", leak, null),
                sample("cable1LeakDistance", distance, "m"),
                sample("channel1", degrees, "°C"));
    }

    private static Sample sample(String name, @Nullable Object value, @Nullable String unit) {
        return FAILED.equals(value) ? new Sample(name, null, unit, "refused") : new Sample(name, value, unit, null);
    }
}
