package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The alarms of one consumer. Lines' threads give it readings, and another thread takes its events to the route.
 * It has no thread and no clock of its own: {@code nanos} is always the caller's monotonic time.
 */
public final class Alarms {
    /** The keys of every event, in order. No tag may be named like one. */
    public static final List<String> EVENT_KEYS = List.of(
            "time",
            "event",
            "id",
            "alarm",
            "since",
            "name",
            "port",
            "device",
            "address",
            "value",
            "location",
            "zone",
            "text");

    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    /** How long an alarm waits for the rest of its poll. With the caller's ticks, that makes a second at most. */
    private static final long PATIENCE = MILLISECONDS.toNanos(850);

    private record Address(String port, int address) {}

    private record UnderWay(Reading soFar, long since) {}

    private final Duration remind;
    private final Map<Address, DeviceAlarms> devices = new HashMap<>();
    private final Map<String, Alarm> linesDown = new HashMap<>();
    private final Map<String, Alarm> byId = new LinkedHashMap<>();

    // It has a lock of its own, so that a slow store holds up no line.
    private final StoredState stored;

    // Guards the alarms and all that follows. It is never held while the route or the store runs.
    private final Object lock = new Object();
    private final Backlog backlog = new Backlog();
    private final Map<DeviceAlarms, UnderWay> underWay = new LinkedHashMap<>();
    private @Nullable Instant lastReadingTime;
    private long lastReadingNanos;

    /**
     * Reads the store, which must have been started.
     *
     * @param remind how often an open alarm is sent again; zero for never
     * @param clearAfter how long a condition must be gone
     * @throws IllegalArgumentException if two alarms would have one id, or a tag is named like an event's key
     */
    public Alarms(List<WatchedLine> lines, Duration remind, Duration clearAfter, AlarmStore store) {
        this.remind = remind;
        this.stored = new StoredState(store);
        for (WatchedLine line : lines) {
            LineAlarm lineAlarm = new LineAlarm(line, clearAfter, backlog::add);
            checkTags(line.tags());
            register(lineAlarm.alarm());
            linesDown.put(line.port(), lineAlarm.alarm());
            for (WatchedDevice device : line.devices()) {
                DeviceAlarms alarms = new DeviceAlarms(lineAlarm, line.port(), device, clearAfter, backlog::add);
                if (devices.put(new Address(line.port(), device.address()), alarms) != null) {
                    throw new IllegalArgumentException("Two devices are at address " + device.address() + " on "
                            + line.port() + ". Give each its own address.");
                }
                checkTags(device.tags());
                alarms.alarms().forEach(this::register);
            }
        }
    }

    private static void checkTags(Map<String, String> tags) {
        for (String key : tags.keySet()) {
            if (EVENT_KEYS.contains(key)) {
                throw new IllegalArgumentException("The tag '" + key + "' is a key of every alarm event. Rename it.");
            }
        }
    }

    private void register(Alarm alarm) {
        if (byId.put(alarm.id(), alarm) != null) {
            throw new IllegalArgumentException(
                    "Two alarms would have the id '" + alarm.id() + "'. Rename one of them, or its device.");
        }
        alarm.restore(stored.load(alarm.id()));
    }

    /**
     * Takes the result of a poll, on any thread. It is quick, and touches neither the store nor the route.
     *
     * @param failure why the poll got nothing, or null
     * @return whether an event is due
     */
    public boolean accept(Reading reading, @Nullable LdsModbusException failure, long nanos) {
        DeviceAlarms device = deviceOf(reading);
        synchronized (lock) {
            underWay.remove(device);
            lastReadingTime = reading.time();
            lastReadingNanos = nanos;
            device.accept(reading, failure, nanos);
            return backlog.next(nanos) != null;
        }
    }

    /**
     * Takes what a poll has read so far. An alarm that this shows is raised without the rest, if that drags on or is
     * likely to.
     *
     * @param ahead how long the rest is likely to take
     * @return whether an event is due
     */
    public boolean underWay(Reading soFar, long ahead, long nanos) {
        DeviceAlarms device = deviceOf(soFar);
        synchronized (lock) {
            lastReadingTime = soFar.time();
            lastReadingNanos = nanos;
            if (ahead < PATIENCE) {
                underWay.merge(device, new UnderWay(soFar, nanos), (first, next) -> new UnderWay(soFar, first.since()));
                return false;
            }
            underWay.remove(device);
            device.acceptPart(soFar, nanos);
            return backlog.next(nanos) != null;
        }
    }

    private DeviceAlarms deviceOf(Reading reading) {
        DeviceAlarms device = devices.get(new Address(reading.port(), reading.address()));
        if (device == null) {
            throw new IllegalArgumentException(
                    "No alarms are watched at address " + reading.address() + " on " + reading.port() + ".");
        }
        return device;
    }

    /** Makes the events that are due by time, and tells whether {@link #deliverNext} has work. It waits for neither store nor route. */
    public boolean isDue(long nanos) {
        synchronized (lock) {
            raiseOverdue(nanos);
            makeReminders(nanos);
            return backlog.next(nanos) != null || stored.isBehind();
        }
    }

    /**
     * Sends one event, and tells whether one was due. One thread at a time calls it.
     *
     * @param route says whether it has taken the event; if not, or if it throws, it gets it again a second later
     */
    public boolean deliverNext(Predicate<AlarmEvent> route, long nanos) {
        synchronized (stored) {
            stored.save(nanos);
        }
        Change change;
        synchronized (lock) {
            change = backlog.next(nanos);
        }
        if (change != null) {
            send(change, route, nanos);
        }
        return change != null;
    }

    private void send(Change change, Predicate<AlarmEvent> route, long nanos) {
        boolean delivered = false;
        try {
            delivered = route.test(change.event());
        } catch (RuntimeException e) {
            LOG.warn("An alarm event failed, and will be sent again: {}", change.event(), e);
        } finally {
            synchronized (lock) {
                backlog.settle(change, delivered, nanos);
            }
        }
        if (delivered && !change.is(AlarmEvent.REMINDER)) {
            synchronized (stored) {
                stored.put(change.event().id(), change.state());
                stored.save(nanos);
            }
        }
    }

    private void raiseOverdue(long nanos) {
        underWay.entrySet().removeIf(entry -> {
            UnderWay poll = entry.getValue();
            boolean overdue = nanos - poll.since() >= PATIENCE;
            if (overdue) {
                entry.getKey().acceptPart(poll.soFar(), poll.since());
            }
            return overdue;
        });
    }

    private void makeReminders(long nanos) {
        if (remind.isZero() || lastReadingTime == null) {
            return;
        }
        Instant now = lastReadingTime.plusNanos(nanos - lastReadingNanos);
        for (Alarm alarm : byId.values()) {
            if (alarm.isOpen() && !backlog.has(alarm.id())) {
                alarm.remindAfter(remind, now, nanos);
            }
        }
    }

    /** Whether any event has not been delivered yet. */
    boolean hasWaiting() {
        synchronized (lock) {
            return backlog.size() > 0;
        }
    }

    /** The open alarms, each as a raised event with its latest value and location, whether delivered or not. */
    List<AlarmEvent> open() {
        synchronized (lock) {
            return byId.values().stream()
                    .map(Alarm::current)
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    /** The same for one watched device, or without an address for its line itself. */
    public List<AlarmEvent> openAt(String port, @Nullable Integer address) {
        List<Alarm> alarms = address == null
                ? List.of(Objects.requireNonNull(linesDown.get(port)))
                : Objects.requireNonNull(devices.get(new Address(port, address)))
                        .alarms();
        synchronized (lock) {
            return alarms.stream().map(Alarm::current).filter(Objects::nonNull).toList();
        }
    }

    /** At stop: logs and drops the events that were never delivered, and gives a failing store a last try. */
    public void abandon() {
        List<Change> lost;
        synchronized (lock) {
            lost = backlog.drain();
        }
        lost.forEach(change -> LOG.warn("The route stopped before it took this alarm event: {}", change.event()));
        synchronized (stored) {
            stored.saveNow();
        }
    }
}
