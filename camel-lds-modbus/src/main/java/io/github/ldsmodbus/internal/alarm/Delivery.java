package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes events to a route until it has them, and keeps a store told of both ends. Neither runs under its lock. */
public final class Delivery {
    /** Has taken an event when it returns. */
    public interface Route {
        void take(AlarmEvent event) throws Exception;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    private final @Nullable StateKeeper keeper;
    private final Backlog backlog = new Backlog();
    /** The open alarms, as the route last took them. */
    private final Map<String, OpenAlarm> told = new HashMap<>();

    private boolean failureLogged;

    Delivery(@Nullable StateKeeper keeper) {
        this.keeper = keeper;
    }

    /** Reads the store, and queues the events that were left waiting. */
    synchronized Collection<Stored> restore(Collection<String> ids) {
        Collection<Stored> all = keeper == null ? List.of() : keeper.load(ids);
        for (Stored stored : all) {
            told.compute(stored.id(), (id, none) -> stored.told());
            stored.waiting().forEach(backlog::add);
        }
        return all;
    }

    synchronized void add(Change change) {
        backlog.add(change);
        store(change);
    }

    private void store(Change change) {
        String id = change.event().id();
        if (keeper != null && !change.routine()) {
            List<Change> waiting =
                    backlog.of(id).stream().filter(each -> !each.routine()).toList();
            keeper.put(new Stored(id, told.get(id), waiting));
        }
    }

    synchronized boolean has(String id) {
        return !backlog.of(id).isEmpty();
    }

    /** Whether {@link #sendNext} has work. */
    public synchronized boolean isDue(long nanos) {
        return backlog.next(nanos) != null;
    }

    void tick(long nanos) {
        if (keeper != null) {
            keeper.tick(nanos);
        }
    }

    /** Sends one event, and tells whether one was due. One thread at a time calls it. */
    public boolean sendNext(Route route, LongSupplier clock) {
        Change change;
        synchronized (this) {
            change = backlog.next(clock.getAsLong());
        }
        if (change == null) {
            return false;
        }
        if (keeper != null) {
            keeper.awaitSaved(change.event().id());
        }
        try {
            route.take(change.event());
            taken(change);
        } catch (Exception | Error e) {
            failed(change, e, clock.getAsLong());
        }
        return true;
    }

    private synchronized void taken(Change change) {
        backlog.taken(change);
        told.compute(change.event().id(), (id, before) -> change.state());
        store(change);
        if (failureLogged) {
            failureLogged = false;
            LOG.info(
                    "The route has taken an alarm event again: {}",
                    change.event().id());
        }
    }

    private synchronized void failed(Change change, Throwable failure, long nanos) {
        if (backlog.failed(change, nanos) && !failureLogged) {
            failureLogged = true;
            LOG.warn(
                    "The route failed on an alarm event. It is sent again until it is taken, and so are any others, with"
                            + " no further warning: {}",
                    change.event(),
                    failure);
        }
    }

    /** The route is about to stop, so what has failed gets its last try now. */
    public synchronized void hurry(long nanos) {
        backlog.hurry(nanos);
    }

    /** When each event that waits was made; 0 for one from the store. */
    public LongStream waitingSince() {
        return waiting().stream().mapToLong(Change::nanos);
    }

    synchronized List<Change> waiting() {
        return backlog.all();
    }

    /** At stop: stores what it can, and logs the events that are lost. */
    public void close() {
        boolean kept = keeper != null && keeper.close();
        List<Change> left = waiting();
        if (!kept) {
            left.forEach(change -> LOG.warn("The route stopped before it took this alarm event: {}", change.event()));
        } else if (!left.isEmpty()) {
            LOG.warn("The route stopped before it took {} alarm events. They wait in its stateFile.", left.size());
        }
    }
}
