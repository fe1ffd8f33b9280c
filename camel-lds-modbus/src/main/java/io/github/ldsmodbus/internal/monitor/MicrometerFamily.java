package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.TimeGauge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The series of one meter in one registry, for all the Camel contexts of this JVM. A series stays until the last of them
 * withdraws it, and all have the same tag keys, as Prometheus needs.
 */
final class MicrometerFamily {
    enum Measure {
        /** Of several sources the highest counts, as with a counter or a time. */
        STATE,
        /** Of several sources the first that knows counts. */
        VALUE,
        COUNTER,
        MILLIS
    }

    record Series(String name, Measure type, String description, Map<String, String> tags) {}

    private record Key(MeterRegistry registry, String name) {}

    private static final Map<Key, MicrometerFamily> ALL = new HashMap<>();

    private final MeterRegistry registry;
    private final Set<String> keys = new HashSet<>();

    // Micrometer holds what it measures weakly, so this keeps it.
    private final Map<Series, List<DoubleSupplier>> sources = new HashMap<>();
    private final Map<Series, Meter> meters = new HashMap<>();

    private MicrometerFamily(Key key) {
        this.registry = key.registry();
    }

    /** Gives what withdraws it. */
    static synchronized Runnable add(MeterRegistry registry, Series series, DoubleSupplier source) {
        Key key = new Key(registry, series.name());
        MicrometerFamily family = ALL.computeIfAbsent(key, MicrometerFamily::new);
        if (family.keys.addAll(series.tags().keySet())) {
            family.meters.values().forEach(registry::remove);
            family.meters.replaceAll((other, removed) -> family.register(other));
        }
        List<DoubleSupplier> all = family.sources.computeIfAbsent(series, first -> new CopyOnWriteArrayList<>());
        all.add(source);
        try {
            family.meters.computeIfAbsent(series, family::register);
        } catch (RuntimeException e) {
            remove(key, series, source);
            throw e;
        }
        return () -> remove(key, series, source);
    }

    private static synchronized void remove(Key key, Series series, DoubleSupplier source) {
        MicrometerFamily family = requireNonNull(ALL.get(key));
        List<DoubleSupplier> all = requireNonNull(family.sources.get(series));
        all.remove(source);
        if (all.isEmpty()) {
            family.sources.remove(series);
            Optional.ofNullable(family.meters.remove(series)).ifPresent(key.registry()::remove);
        }
        if (family.sources.isEmpty()) {
            ALL.remove(key);
        }
    }

    private Meter register(Series series) {
        List<Tag> tags = keys.stream()
                .map(key -> Tag.of(key, series.tags().getOrDefault(key, "")))
                .toList();
        List<DoubleSupplier> all = requireNonNull(sources.get(series));
        ToDoubleFunction<List<DoubleSupplier>> value = each -> {
            DoubleStream known =
                    each.stream().mapToDouble(DoubleSupplier::getAsDouble).filter(one -> !Double.isNaN(one));
            return (series.type() == Measure.VALUE ? known.findFirst() : known.max()).orElse(Double.NaN);
        };
        String name = series.name();
        String text = series.description();
        return switch (series.type()) {
            case COUNTER ->
                FunctionCounter.builder(name, all, value)
                        .description(text)
                        .tags(tags)
                        .register(registry);
            case MILLIS ->
                TimeGauge.builder(name, all, MILLISECONDS, value)
                        .description(text)
                        .tags(tags)
                        .register(registry);
            case STATE, VALUE ->
                Gauge.builder(name, all, value).description(text).tags(tags).register(registry);
        };
    }
}
