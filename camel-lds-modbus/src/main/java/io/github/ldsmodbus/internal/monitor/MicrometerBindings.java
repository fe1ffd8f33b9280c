package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.spi.Registry;

/** Gives each registry the meters once, however often it is bound, and whether by itself or through a composite. */
public final class MicrometerBindings {

    private final Board board;

    /** A registry is listed once for each time that it was bound. */
    private final List<MeterRegistry> wanted = new ArrayList<>();

    private final Map<MeterRegistry, Runnable> bound = new HashMap<>();

    MicrometerBindings(Board board) {
        this.board = board;
    }

    Runnable bindAllIn(Registry beans) {
        return bind(List.copyOf(beans.findByType(MeterRegistry.class)));
    }

    /** Publishes to these registries until the result is run. */
    public synchronized Runnable bind(Collection<MeterRegistry> registries) {
        wanted.addAll(registries);
        reconcile();
        return () -> unbind(registries);
    }

    private synchronized void unbind(Collection<MeterRegistry> registries) {
        registries.forEach(wanted::remove);
        reconcile();
    }

    private void reconcile() {
        List<MeterRegistry> outermost = wanted.stream()
                .filter(registry -> wanted.stream().noneMatch(other -> feeds(other, registry)))
                .toList();
        // Withdrawing comes first, since a composite and its members share their meters.
        for (MeterRegistry registry : List.copyOf(bound.keySet())) {
            if (!outermost.contains(registry)) {
                requireNonNull(bound.remove(registry)).run();
            }
        }
        outermost.forEach(
                registry -> bound.computeIfAbsent(registry, absent -> board.observe(new MicrometerMeters(registry))));
    }

    private static boolean feeds(MeterRegistry outer, MeterRegistry inner) {
        return outer instanceof CompositeMeterRegistry composite
                && composite.getRegistries().stream().anyMatch(member -> member.equals(inner) || feeds(member, inner));
    }
}
