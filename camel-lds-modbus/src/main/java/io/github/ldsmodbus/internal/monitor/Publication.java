package io.github.ldsmodbus.internal.monitor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The meters and MBeans of one thing. */
final class Publication {
    /** Puts things where tools find them. It is called on any thread, also on a line's. */
    interface Observer {
        /** What should be published now, by any key. Each supplier publishes one, and gives what withdraws it. */
        Map<?, Supplier<Runnable>> of(Subject subject);

        default Map<?, Supplier<Runnable>> of(Watch route) {
            return Map.of();
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Board.class);

    private Map<List<?>, Runnable> published = Map.of();

    /** Makes what is published agree with what is wanted. A registry that refuses a meter must not stop a route or a line. */
    synchronized void update(List<Observer> observers, Function<Observer, Map<?, Supplier<Runnable>>> wishes) {
        if (observers.isEmpty() && published.isEmpty()) {
            return;
        }
        Map<List<?>, Supplier<Runnable>> wanted = new LinkedHashMap<>();
        observers.forEach(observer ->
                wishes.apply(observer).forEach((key, one) -> wanted.put(List.of(observer, key), one)));
        Map<List<?>, Runnable> before = published;
        published = new HashMap<>(before);
        published.keySet().retainAll(wanted.keySet());
        try {
            before.forEach((key, withdraw) -> {
                if (!wanted.containsKey(key)) {
                    withdraw.run();
                }
            });
            wanted.forEach((key, one) -> published.computeIfAbsent(key, absent -> one.get()));
        } catch (RuntimeException e) {
            LOG.warn("Some meters are missing", e);
        }
    }
}
