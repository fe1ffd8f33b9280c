package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.bus.Counters;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Names and tags the meters in one registry. Every series of a meter has the same tag keys, as Prometheus needs. */
record MicrometerMeters(MeterRegistry registry) implements CounterRegistry.Observer, Board.Observer {

    @Override
    public Runnable publish(Place place, @Nullable String name, Series series, DoubleSupplier value) {
        Gauge.Builder<DoubleSupplier> gauge = switch (series.kind()) {
            case UP ->
                gauge(place, "up", value).description("1 if the device answers, 0 if not, NaN if polls have ceased");
            case ALARM ->
                gauge(place, "alarm", value)
                        .description("1 if the alarm is open, 0 if not, NaN if that is unknown")
                        .tag("alarm", series.label());
            case VALUE ->
                gauge(place, "value", value)
                        .description("The value of a point, or NaN if it is unknown")
                        .tags("point", series.label(), "unit", series.unit());
        };
        series.rating().forEach(gauge::tag);
        Meter meter = gauge.tag("name", requireNonNullElse(name, "")).register(registry);
        return () -> registry.remove(meter);
    }

    private static Gauge.Builder<DoubleSupplier> gauge(Place place, String meter, DoubleSupplier value) {
        return Gauge.builder(prefix(place) + meter, value, DoubleSupplier::getAsDouble)
                .strongReference(true)
                .tags(tags(place));
    }

    @Override
    public Runnable publish(String port, @Nullable Integer address, Supplier<Counters> counters) {
        Totals totals = new Totals(registry, new Place(port, address), counters);
        List<Meter> published = new ArrayList<>(List.of(
                totals.count("requests", "Every try", Counters::requests),
                totals.count("timeouts", "Tries that met silence", Counters::timeouts),
                totals.count("crc.errors", "Tries that met bytes but no valid reply", Counters::crcErrors),
                totals.count("discarded.bytes", "Noise, and frames that answered nothing", Counters::discardedBytes),
                totals.millis("latency.mean", "The mean time from request to reply", Counters::meanLatencyMillis),
                totals.millis("latency.max", "The longest time from request to reply", Counters::maxLatencyMillis),
                totals.share("utilisation", "The busy share of the last 10 to 20 s", Counters::utilisation)));
        if (address == null) {
            published.add(totals.count("reconnects", "Times that the line was opened again", Counters::reconnects));
        }
        // Micrometer holds what it measures weakly, so this keeps it.
        return () -> published.forEach(meter -> totals.registry().remove(meter));
    }

    private static String prefix(Place place) {
        return place.address() == null ? "ldsmodbus.line." : "ldsmodbus.device.";
    }

    private static Tags tags(Place place) {
        Integer address = place.address();
        Tags port = Tags.of("port", place.port());
        return address == null ? port : port.and("address", address.toString());
    }

    private record Totals(MeterRegistry registry, Place place, Supplier<Counters> counters) {
        Meter count(String name, String description, ToDoubleFunction<Counters> value) {
            return FunctionCounter.builder(prefix(place) + name, counters, of(value))
                    .description(description)
                    .tags(tags(place))
                    .register(registry);
        }

        Meter millis(String name, String description, ToDoubleFunction<Counters> value) {
            return TimeGauge.builder(prefix(place) + name, counters, MILLISECONDS, of(value))
                    .description(description)
                    .tags(tags(place))
                    .register(registry);
        }

        Meter share(String name, String description, ToDoubleFunction<Counters> value) {
            return Gauge.builder(prefix(place) + name, counters, of(value))
                    .description(description)
                    .tags(tags(place))
                    .register(registry);
        }

        private static ToDoubleFunction<Supplier<Counters>> of(ToDoubleFunction<Counters> value) {
            return source -> value.applyAsDouble(source.get());
        }
    }
}
