package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.alarm.AlarmSet.Address;
import io.github.ldsmodbus.internal.text.Choices;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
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

    private static final int RECENT = 30;

    private record UnderWay(Reading soFar, long since) {}

    public final Delivery delivery;

    private final Duration remind;
    private final Alarm.Shared shared;

    // Guards the alarms and all that follows. It is never held while the route or the store runs.
    private final Object lock = new Object();
    private final Map<Address, UnderWay> underWay = new LinkedHashMap<>();
    private final Deque<AlarmEvent> recent = new ArrayDeque<>(0);
    /** What the store had open, by the ids that are not watched. */
    private final Map<String, OpenAlarm> unwatched = new LinkedHashMap<>();

    private volatile AlarmSet alarms;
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
        this(lines, remind, clearAfter, keeper, true);
    }

    private Alarms(
            List<WatchedLine> lines, Duration remind, Duration clearAfter, @Nullable StateKeeper keeper, boolean told) {
        this.remind = remind;
        this.delivery = new Delivery(keeper);
        this.shared = new Alarm.Shared(clearAfter, told, this::happened);
        this.alarms = new AlarmSet(lines, shared);
        if (told) {
            restore();
        }
    }

    /** Those of a route that sends readings. They have a state, and give no events. */
    public static Alarms untold(List<WatchedLine> lines) {
        return new Alarms(lines, Duration.ZERO, Duration.ZERO, null, false);
    }

    public boolean areTold() {
        return shared.told();
    }

    private void happened(Change change) {
        if (shared.told()) {
            delivery.add(change);
        }
        if (!change.routine()) {
            recent.addFirst(change.event());
        }
        if (recent.size() > RECENT) {
            recent.removeLast();
        }
    }

    private void restore() {
        for (Stored stored : delivery.restore(alarms.byId().keySet())) {
            unwatched.compute(stored.id(), (id, none) -> stored.state());
        }
        restoreWhatIsWatched();
        if (!unwatched.isEmpty()) {
            LOG.warn(
                    "These alarms were open, and this route no longer watches them. Close them in the pager yourself: {}",
                    Choices.list(List.copyOf(unwatched.keySet())));
        }
    }

    private void restoreWhatIsWatched() {
        for (Alarm alarm : unwatched.isEmpty() ? List.<Alarm>of() : alarms.all) {
            OpenAlarm stored = unwatched.remove(alarm.id());
            if (stored != null) {
                alarm.restore(stored);
            }
        }
    }

    /** Watches these lines from now on. An alarm goes on under its id, and an open one whose id is gone is cleared. */
    public void watch(List<WatchedLine> lines, long nanos) {
        AlarmSet next = new AlarmSet(lines, shared);
        synchronized (lock) {
            raiseIf((address, poll) -> !alarms.at(address).isLike(next.devices.get(address)));
            next.takeOver(alarms, Instant.now(), nanos);
            alarms = next;
            restoreWhatIsWatched();
        }
    }

    /** An id that both have, though for different devices or lines. */
    public Optional<String> idConfusedWith(Alarms others) {
        Map<String, Alarm> theirs = others.alarms.byId();
        return alarms.all.stream()
                .filter(alarm -> {
                    Alarm other = theirs.get(alarm.id());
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
        Address address = Address.of(reading);
        synchronized (lock) {
            DeviceAlarms device = alarms.at(address);
            UnderWay begun = underWay.remove(address);
            if (begun != null && failure != null) {
                device.acceptPart(begun.soFar(), begun.since());
            }
            noteTime(reading, nanos);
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
        Address address = Address.of(soFar);
        synchronized (lock) {
            noteTime(soFar, nanos);
            if (ahead < PATIENCE) {
                underWay.merge(
                        address, new UnderWay(soFar, nanos), (first, next) -> new UnderWay(soFar, first.since()));
            } else {
                underWay.remove(address);
                alarms.at(address).acceptPart(soFar, nanos);
            }
        }
    }

    private void noteTime(Reading reading, long nanos) {
        if (!remind.isZero()) {
            lastReadingTime = reading.time();
            lastReadingNanos = nanos;
        }
    }

    /** Makes the events that are due by time. It waits for neither store nor route. */
    public void tick(long nanos) {
        synchronized (lock) {
            raiseIf((address, poll) -> nanos - poll.since() >= PATIENCE);
            makeReminders(nanos);
        }
        delivery.tick(nanos);
    }

    /** The route is about to stop, and the polls that are under way may never end. */
    public void raiseWhatWasSeen() {
        synchronized (lock) {
            raiseIf((address, poll) -> true);
        }
    }

    private void raiseIf(BiPredicate<Address, UnderWay> isOver) {
        underWay.entrySet().removeIf(entry -> {
            UnderWay poll = entry.getValue();
            boolean over = isOver.test(entry.getKey(), poll);
            if (over) {
                alarms.at(entry.getKey()).acceptPart(poll.soFar(), poll.since());
            }
            return over;
        });
    }

    private void makeReminders(long nanos) {
        if (lastReadingTime == null) {
            return;
        }
        Instant now = lastReadingTime.plusNanos(nanos - lastReadingNanos);
        for (Alarm alarm : alarms.all) {
            if (alarm.isOpen() && !delivery.has(alarm.id())) {
                alarm.remindAfter(remind, now, nanos);
            }
        }
    }

    /** The open alarms, each as a raised event with its latest value and location, whether delivered or not. */
    List<AlarmEvent> open() {
        synchronized (lock) {
            return alarms.all.stream()
                    .map(Alarm::current)
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    /** The alarms of one device, or without an address that of its line. None if it is not watched. */
    public List<AlarmState> at(String port, @Nullable Integer address) {
        synchronized (lock) {
            if (address == null) {
                Alarm down = alarms.linesDown.get(port);
                return down == null ? List.of() : List.of(down.state(null));
            }
            DeviceAlarms device = alarms.devices.get(new Address(port, address));
            return device == null ? List.of() : device.states();
        }
    }

    /** The latest events, newest first, without the reminders by the clock. */
    public List<AlarmEvent> recent() {
        synchronized (lock) {
            return List.copyOf(recent);
        }
    }
}
