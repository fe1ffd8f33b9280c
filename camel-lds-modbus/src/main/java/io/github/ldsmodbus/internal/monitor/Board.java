package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The present state of all that a component's routes poll. It follows their polls only while something reads it. */
public final class Board {
    private static final Logger LOG = LoggerFactory.getLogger(Board.class);

    /** Publishes gauges. It is called on any thread, also on a line's. */
    interface Observer {
        /** Gives what withdraws the gauge. */
        Runnable publish(Place place, @Nullable String name, Series series, DoubleSupplier value);
    }

    private final LongSupplier clock;
    private final Map<Place, Subject> subjects = new LinkedHashMap<>();
    private final List<Observer> observers = new CopyOnWriteArrayList<>();
    private final AtomicInteger readers = new AtomicInteger();
    private volatile boolean publishesValues = true;

    /** {@code clock} gives monotonic nanoseconds. */
    public Board(LongSupplier clock) {
        this.clock = clock;
    }

    public void publishValues(boolean publish) {
        publishesValues = publish;
    }

    /**
     * Shows a route's devices until the result is closed.
     *
     * @param lines with only those alarms whose points the route polls
     * @param delay the pause between a device's polls, in nanoseconds
     * @param alarms the route's own, or null if it sends readings
     */
    public synchronized Watch watch(
            List<WatchedLine> lines, ToLongFunction<WatchedDevice> delay, @Nullable Alarms alarms) {
        Watch watch = new Watch();
        for (WatchedLine watched : lines) {
            LineView line = new LineView(watched, delay, alarms, clock);
            watch.show(line);
            line.devices.forEach(
                    device -> watch.targets.put(device.place(), new Target(line, device, watch.show(device))));
        }
        return watch;
    }

    /** Follows the polls until the result is run. */
    Runnable follow() {
        readers.incrementAndGet();
        return readers::decrementAndGet;
    }

    /** Tells an observer of every gauge, now and later, until the result is run. */
    synchronized Runnable observe(Observer observer) {
        Runnable unfollow = follow();
        observers.add(observer);
        subjects.values().forEach(Board::refresh);
        return () -> {
            unfollow.run();
            forget(observer);
        };
    }

    private synchronized void forget(Observer observer) {
        observers.remove(observer);
        subjects.values().forEach(Board::refresh);
    }

    synchronized List<Subject> subjects() {
        return List.copyOf(subjects.values());
    }

    /** A registry that refuses a meter must not stop a route or a line. */
    private static void refresh(Subject subject) {
        try {
            subject.refresh();
        } catch (RuntimeException e) {
            LOG.warn("Some meters of {} are missing", subject.place.port(), e);
        }
    }

    private record Target(LineView line, DeviceView device, Subject subject) {}

    /** One run of one route. */
    public final class Watch implements AutoCloseable {
        private final Map<Place, Target> targets = new HashMap<>();
        private final List<View> views = new ArrayList<>();

        private Watch() {}

        private Subject show(View view) {
            Subject subject = subjects.computeIfAbsent(view.place(), place -> new Subject(place, observers));
            views.add(view);
            subject.views.add(view);
            refresh(subject);
            return subject;
        }

        /** Takes a result that has just been read. It waits for no other line. */
        public void accept(PollResult result) {
            if (readers.get() == 0) {
                return;
            }
            Reading reading = result.reading();
            Target target = requireNonNull(targets.get(new Place(reading.port(), reading.address())));
            long nanos = clock.getAsLong();
            target.line().accept(result, nanos);
            // Before the result shows, so that no value is ever given under a former unit.
            if (publishesValues && !observers.isEmpty() && target.device().learnValues(reading)) {
                refresh(target.subject());
            }
            target.device().accept(result, nanos);
        }

        @Override
        public void close() {
            synchronized (Board.this) {
                for (View view : views) {
                    Subject subject = requireNonNull(subjects.get(view.place()));
                    subject.views.remove(view);
                    refresh(subject);
                    if (subject.views.isEmpty()) {
                        subjects.remove(view.place());
                    }
                }
                views.clear();
            }
        }
    }
}
