package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.github.ldsmodbus.internal.text.Choices;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The alarms of one consumer. Lines' threads give it readings, and its events go to a {@link Delivery}. It has no thread
 * and no clock of its own: {@code nanos} is always the caller's monotonic time.
 */
public final class Alarms {
    /** The keys of every event that no tag may be named like, in order. */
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

    public final Delivery delivery;

    private final Duration remind;
    private final Map<Address, DeviceAlarms> devices = new HashMap<>();
    private final Map<String, Alarm> linesDown = new HashMap<>();
    private final Map<String, Alarm> byId = new LinkedHashMap<>();

    // Guards the alarms and all that follows. It is never held while the route or the store runs.
    private final Object lock = new Object();
    private final Map<DeviceAlarms, UnderWay> underWay = new LinkedHashMap<>();
    private @Nullable Instant lastReadingTime;
    private long lastReadingNanos;

    /**
     * Reads the keeper's store, if there is one.
     *
     * @param remind how often an open alarm is sent again; zero for never
     * @param clearAfter how long a condition must be gone, unless its alarm says otherwise
     * @throws IllegalArgumentException if two alarms would have one id, or a tag is named like an event's key
     */
    public Alarms(List<WatchedLine> lines, Duration remind, Duration clearAfter, @Nullable StateKeeper keeper) {
        this.remind = remind;
        this.delivery = new Delivery(keeper);
        Alarm.Shared shared = new Alarm.Shared(clearAfter, delivery::add);
        for (WatchedLine line : lines) {
            Source source = new Source(line.site(), line.name(), line.port(), null, null, line.tags());
            Alarm down = Alarm.ofFailure(
                    source, BuiltInAlarms.LINE_DOWN, "is down", "is open again", line.downPolicy(), shared);
            checkTags(line.tags());
            register(down);
            linesDown.put(line.port(), down);
            for (WatchedDevice device : line.devices()) {
                DeviceAlarms alarms = new DeviceAlarms(down, line, device, shared);
                if (devices.put(new Address(line.port(), device.address()), alarms) != null) {
                    throw new IllegalArgumentException("Two devices are at address " + device.address() + " on "
                            + line.port() + ". Give each its own address.");
                }
                checkTags(device.tags());
                alarms.alarms().forEach(this::register);
            }
        }
        restore();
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
    }

    private void restore() {
        List<String> unwatched = new ArrayList<>();
        for (Stored stored : delivery.restore(byId.keySet())) {
            Alarm alarm = byId.get(stored.id());
            if (alarm != null) {
                alarm.restore(stored.state());
            } else if (stored.state() != null) {
                unwatched.add(stored.id());
            }
        }
        if (!unwatched.isEmpty()) {
            LOG.warn(
                    "These alarms were open, and this route no longer watches them. Close them in the pager yourself: {}",
                    Choices.list(unwatched));
        }
    }

    /** An id that both have, though for different devices or lines. */
    public Optional<String> idConfusedWith(Alarms others) {
        return byId.values().stream()
                .filter(alarm -> {
                    Alarm other = others.byId.get(alarm.id());
                    return other != null && !other.source.isAt(alarm.source);
                })
                .map(Alarm::id)
                .findFirst();
    }

    /**
     * Takes the result of a poll, on any thread. It is quick, and waits for neither store nor route.
     *
     * @param failure why the poll got nothing, or null
     * @param lineAnswered whether anything on the line has answered since it was last down
     */
    public void accept(Reading reading, @Nullable LdsModbusException failure, boolean lineAnswered, long nanos) {
        DeviceAlarms device = deviceOf(reading);
        synchronized (lock) {
            UnderWay begun = underWay.remove(device);
            if (begun != null && failure != null) {
                device.acceptPart(begun.soFar(), begun.since());
            }
            lastReadingTime = reading.time();
            lastReadingNanos = nanos;
            device.accept(reading, failure, lineAnswered, nanos);
        }
    }

    /**
     * Takes what a poll has read so far. An alarm that this shows is raised without the rest, if that drags on or is
     * likely to.
     *
     * @param ahead how long the rest is likely to take
     */
    public void underWay(Reading soFar, long ahead, long nanos) {
        DeviceAlarms device = deviceOf(soFar);
        synchronized (lock) {
            lastReadingTime = soFar.time();
            lastReadingNanos = nanos;
            if (ahead < PATIENCE) {
                underWay.merge(device, new UnderWay(soFar, nanos), (first, next) -> new UnderWay(soFar, first.since()));
            } else {
                underWay.remove(device);
                device.acceptPart(soFar, nanos);
            }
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

    /** Makes the events that are due by time. It waits for neither store nor route. */
    public void tick(long nanos) {
        synchronized (lock) {
            raiseAfter(PATIENCE, nanos);
            makeReminders(nanos);
        }
        delivery.tick(nanos);
    }

    /** The route is about to stop, and the polls that are under way may never end. */
    public void raiseWhatWasSeen(long nanos) {
        synchronized (lock) {
            raiseAfter(Long.MIN_VALUE, nanos);
        }
    }

    private void raiseAfter(long patience, long nanos) {
        underWay.entrySet().removeIf(entry -> {
            UnderWay poll = entry.getValue();
            boolean overdue = nanos - poll.since() >= patience;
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
            if (alarm.isOpen() && !delivery.has(alarm.id())) {
                alarm.remindAfter(remind, now, nanos);
            }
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
}
