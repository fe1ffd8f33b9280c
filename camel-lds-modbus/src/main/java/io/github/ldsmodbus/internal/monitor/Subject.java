package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.bus.Counters;
import io.github.ldsmodbus.internal.bus.LineClient;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;

/** A device or a line with one set of meters, however many routes use it. A scrape takes no lock of it. */
final class Subject {
    final Place place;
    final List<View> views = new CopyOnWriteArrayList<>();

    /** Of consumers and producers alike. Any of them leads to the counters. */
    final List<LineClient> clients = new CopyOnWriteArrayList<>();

    final Publication meters = new Publication();

    Subject(Place place) {
        this.place = place;
    }

    <V extends View> List<V> views(Class<V> kind) {
        return views.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Empty for a line, or if no route polls it. */
    Optional<DeviceStatus> device() {
        return Optional.of(views(DeviceView.class))
                .filter(all -> !all.isEmpty())
                .map(DeviceStatus::of);
    }

    Optional<LineStatus> line() {
        return Optional.of(views(LineView.class)).filter(all -> !all.isEmpty()).map(LineStatus::of);
    }

    /** NaN once it is out of use. */
    double count(ToDoubleFunction<Counters> counter) {
        Integer address = place.address();
        return clients.stream()
                .map(client -> address == null
                        ? client.line().counters()
                        : client.line().device(address).counters())
                .mapToDouble(counter)
                .findFirst()
                .orElse(Double.NaN);
    }
}
