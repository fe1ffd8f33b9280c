package io.github.ldsmodbus.internal.alarm;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The option {@code stateRepository}. It keeps what the route has been told, and no events. */
public final class KeyValueStore implements AlarmStore {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    private final Function<String, @Nullable String> get;
    private final BiConsumer<String, String> set;
    /** By id. One that is absent is closed. */
    private final Map<String, OpenAlarm> written = new HashMap<>();

    public KeyValueStore(Function<String, @Nullable String> get, BiConsumer<String, String> set) {
        this.get = get;
        this.set = set;
    }

    @Override
    public Collection<Stored> load(Collection<String> ids) {
        RuntimeException failure = null;
        for (String id : ids) {
            try {
                load(id);
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        if (failure != null) {
            LOG.warn("The stateRepository cannot be read, so alarms that are still active are raised again.", failure);
        }
        return ids.stream()
                .filter(written::containsKey)
                .map(id -> new Stored(id, written.get(id), List.of()))
                .toList();
    }

    private void load(String id) {
        String value = get.apply(StateText.key(id));
        try {
            written.compute(id, (key, none) -> value == null ? null : StateText.state(value));
        } catch (IllegalArgumentException e) {
            LOG.warn(
                    "The stored state of the alarm {} is damaged or from a newer version, and is ignored: '{}'. The"
                            + " alarm is raised again if it is still active.",
                    id,
                    value);
            // Writing it first also ends a torn last line, which would swallow the state of the next alarm.
            set.accept(StateText.key(id), StateText.value(null));
        }
    }

    @Override
    public void save(Collection<Stored> changed) {
        RuntimeException failure = null;
        for (Stored each : changed) {
            try {
                if (!Objects.equals(written.get(each.id()), each.told())) {
                    set.accept(StateText.key(each.id()), StateText.value(each.told()));
                    written.compute(each.id(), (id, before) -> each.told());
                }
            } catch (RuntimeException e) {
                // It may refuse only this one.
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public boolean keepsEvents() {
        return false;
    }

    @Override
    public String toString() {
        return "The stateRepository";
    }
}
