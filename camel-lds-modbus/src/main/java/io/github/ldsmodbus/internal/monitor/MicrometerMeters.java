package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNullElse;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.alarm.AlarmState;
import io.github.ldsmodbus.internal.bus.Counters;
import io.github.ldsmodbus.internal.monitor.MicrometerFamily.Measure;
import io.github.ldsmodbus.internal.monitor.MicrometerFamily.Series;
import io.github.ldsmodbus.internal.text.Choices;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names and tags the meters of one registry, and says how each is measured. */
record MicrometerMeters(MeterRegistry registry) implements Publication.Observer {
    private static final Pattern NO_LABEL = Pattern.compile("^[^A-Za-z]|[^A-Za-z0-9_]");

    @Override
    public Map<?, Supplier<Runnable>> of(Watch route) {
        Listing meters = new Listing("ldsmodbus.route.events.", Map.of("route", route.route.id()));
        if (route.route.waitingSince() != null) {
            meters.add(
                    "waiting",
                    Measure.STATE,
                    "Alarm events or changes of state that the route has not taken",
                    () -> route.routeStatus().waiting());
            meters.add(
                    "age",
                    Measure.MILLIS,
                    "How long the oldest of them has waited",
                    () -> route.routeStatus().age().toMillis());
        }
        return meters.wanted;
    }

    @Override
    public Map<?, Supplier<Runnable>> of(Subject subject) {
        Integer address = subject.place.address();
        Listing meters = address == null
                ? new Listing("ldsmodbus.line.", Map.of("port", subject.place.port()))
                : new Listing("ldsmodbus.device.", Map.of("port", subject.place.port(), "address", address.toString()));
        if (!subject.clients.isEmpty()) {
            counters(meters, subject);
        }
        subject.line().ifPresent(line -> {
            meters.name(line.name(), line.tags());
            line.alarms()
                    .forEach(alarm -> alarm(
                            meters,
                            alarm,
                            () -> subject.line().filter(LineStatus::isCurrent).map(LineStatus::alarms)));
        });
        subject.device().ifPresent(device -> device(meters, subject, device));
        return meters.wanted;
    }

    private static void counters(Listing meters, Subject of) {
        meters.add("requests", Measure.COUNTER, "Every try", () -> of.count(Counters::requests));
        meters.add("timeouts", Measure.COUNTER, "Tries that met silence", () -> of.count(Counters::timeouts));
        meters.add(
                "crc.errors",
                Measure.COUNTER,
                "Tries that met bytes but no valid reply",
                () -> of.count(Counters::crcErrors));
        meters.add(
                "discarded.bytes",
                Measure.COUNTER,
                "Noise, and frames that answered nothing",
                () -> of.count(Counters::discardedBytes));
        meters.add(
                "latency.mean",
                Measure.MILLIS,
                "The mean time from request to reply",
                () -> of.count(Counters::meanLatencyMillis));
        meters.add(
                "latency.max",
                Measure.MILLIS,
                "The longest time from request to reply",
                () -> of.count(Counters::maxLatencyMillis));
        meters.add(
                "utilisation",
                Measure.VALUE,
                "The busy share of the last 10 to 20 s",
                () -> of.count(Counters::utilisation));
        if (of.place.address() == null) {
            meters.add(
                    "reconnects",
                    Measure.COUNTER,
                    "Times that the line was opened again",
                    () -> of.count(Counters::reconnects));
        }
    }

    private static void device(Listing meters, Subject subject, DeviceStatus device) {
        Supplier<Optional<DeviceStatus>> now = () -> subject.device().filter(DeviceStatus::isCurrent);
        meters.name(device.device().name(), device.device().tags());
        meters.add(
                "up",
                Measure.STATE,
                "1 if the device answers, 0 if not, NaN if polls have ceased",
                () -> number(now.get().map(DeviceStatus::answers).orElse(null)));
        device.alarms().forEach(alarm -> alarm(meters, alarm, () -> now.get().map(DeviceStatus::alarms)));
        for (DeviceView view : subject.views(DeviceView.class)) {
            view.units.forEach((point, unit) -> meters.add(
                    "value",
                    Measure.VALUE,
                    "The value of a point, or NaN if it is unknown",
                    () -> now.get().map(status -> value(status, point, unit)).orElse(Double.NaN),
                    "point",
                    point,
                    "unit",
                    unit));
        }
    }

    /** What is unknown clears no alarm, and neither does it show that all is well. */
    private static void alarm(Listing meters, AlarmState alarm, Supplier<Optional<List<AlarmState>>> alarms) {
        String name = alarm.name();
        DoubleSupplier state = () -> alarms.get().orElse(List.of()).stream()
                .filter(now -> now.name().equals(name))
                .mapToDouble(now -> now.open() != null ? 1 : now.present() == null ? Double.NaN : 0)
                .findFirst()
                .orElse(Double.NaN);
        meters.add(
                "alarm",
                Measure.STATE,
                "1 if the alarm is open, 0 if not, NaN if that is unknown",
                state,
                "alarm",
                name,
                "kind",
                Choices.word(alarm.policy().kind()),
                "severity",
                Choices.word(alarm.policy().severity()));
    }

    /** The newest poll that asked for the point counts, but no value is ever given under another unit. */
    private static double value(DeviceStatus device, String point, String unit) {
        for (Reading reading : device.current()) {
            Object value = reading.get(point);
            if (reading.containsKey(point)
                    && (value == null
                            || reading.samples().stream()
                                    .anyMatch(sample -> sample.name().equals(point)
                                            && unit.equals(requireNonNullElse(sample.unit(), ""))))) {
                return number(value);
            }
        }
        return Double.NaN;
    }

    private static double number(@Nullable Object value) {
        if (value instanceof Boolean state) {
            return state ? 1 : 0;
        }
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Prometheus would turn all other letters into underscores, and refuse a whole scrape if two keys then were alike. */
    private static String label(String tag) {
        return NO_LABEL.matcher(tag)
                .replaceAll(found -> found.start() > 0 && found.group().matches("\\p{ASCII}")
                        ? "_"
                        : "u" + Integer.toHexString(found.group().codePointAt(0)));
    }

    private final class Listing {
        final Map<Series, Supplier<Runnable>> wanted = new LinkedHashMap<>();
        private final String prefix;
        private final Map<String, String> shared;

        Listing(String prefix, Map<String, String> shared) {
            this.prefix = prefix;
            this.shared = new HashMap<>(shared);
        }

        /** Tags all that follows with the name. What is in a site also gets a series that has its tags. */
        void name(@Nullable String name, Map<String, String> tags) {
            shared.put("name", requireNonNullElse(name, ""));
            if (name != null) {
                add(
                        "info",
                        Measure.STATE,
                        "Always 1, with the site's tags",
                        () -> 1,
                        tags.entrySet().stream()
                                .flatMap(tag -> Stream.of(label(tag.getKey()), tag.getValue()))
                                .toArray(String[]::new));
            }
        }

        void add(String name, Measure type, String description, DoubleSupplier value, String... keysAndValues) {
            Map<String, String> tags = new HashMap<>(shared);
            for (int i = 0; i < keysAndValues.length; i += 2) {
                tags.putIfAbsent(keysAndValues[i], keysAndValues[i + 1]);
            }
            Series series = new Series(prefix + name, type, description, Map.copyOf(tags));
            wanted.put(series, () -> MicrometerFamily.add(registry, series, value));
        }
    }
}
