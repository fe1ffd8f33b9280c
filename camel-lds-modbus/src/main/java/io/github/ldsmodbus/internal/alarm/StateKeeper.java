package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes changes to a store on a thread of its own, so that a slow or failing disk holds up no line, and a page barely. */
public final class StateKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);
    private static final long LOOK_AGAIN = SECONDS.toNanos(1);
    private static final long EVENT_WAITS = MILLISECONDS.toNanos(250);
    private static final long STOP_WAITS = SECONDS.toNanos(5);

    private final AlarmStore store;
    private final Executor thread;
    private Map<String, Stored> unsaved = new LinkedHashMap<>();
    private Map<String, Stored> saving = Map.of();
    private boolean busy;
    /** A disk goes by real time, whatever the line's clock does. */
    private long busySince;

    private @Nullable Long lookedAt;
    private boolean failing;
    private boolean closed;

    public StateKeeper(AlarmStore store, Executor thread) {
        this.store = store;
        this.thread = thread;
    }

    Collection<Stored> load(Collection<String> ids) {
        return store.load(ids);
    }

    synchronized void put(Stored entry) {
        unsaved.put(entry.id(), entry);
        begin();
    }

    /** Once a second, a failed write is tried again, and the store may check itself. */
    synchronized void tick(long nanos) {
        if (lookedAt == null || nanos - lookedAt >= LOOK_AGAIN) {
            lookedAt = nanos;
            begin();
        }
    }

    private void begin() {
        if (!busy && !closed) {
            busy = true;
            busySince = System.nanoTime();
            thread.execute(this::write);
        }
    }

    private void write() {
        Map<String, Stored> batch;
        synchronized (this) {
            batch = unsaved;
            saving = batch;
            unsaved = new LinkedHashMap<>();
        }
        Throwable failure = null;
        try {
            store.save(batch.values());
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
        written(batch, failure);
    }

    private synchronized void written(Map<String, Stored> batch, @Nullable Throwable failure) {
        boolean more = !unsaved.isEmpty();
        if (failure != null) {
            batch.forEach(unsaved::putIfAbsent);
        }
        if (failure != null && !failing) {
            LOG.warn(
                    "{} cannot be written: {}. Alarms are still sent, but until it works again a restart may repeat or"
                            + " miss an event.",
                    store,
                    failure.toString());
        } else if (failure == null && failing) {
            LOG.info("{} is written again", store);
        }
        failing = failure != null;
        saving = Map.of();
        busy = false;
        if (more) {
            begin();
        }
        notifyAll();
    }

    /** If the pager had an event that the store has not, a kill would leave an incident that nothing ends. */
    synchronized void awaitSaved(String id) {
        if (store.keepsEvents() && busy) {
            await(() -> unsaved.containsKey(id) || saving.containsKey(id), busySince + EVENT_WAITS);
        }
    }

    /** Writes what is left, and nothing after. Tells whether the store now has every waiting event. */
    synchronized boolean close() {
        if (!unsaved.isEmpty()) {
            begin();
        }
        await(() -> true, System.nanoTime() + STOP_WAITS);
        closed = true;
        return store.keepsEvents() && unsaved.isEmpty() && saving.isEmpty();
    }

    private void await(BooleanSupplier pending, long deadline) {
        try {
            while (busy && pending.getAsBoolean() && deadline - System.nanoTime() > 0) {
                NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
