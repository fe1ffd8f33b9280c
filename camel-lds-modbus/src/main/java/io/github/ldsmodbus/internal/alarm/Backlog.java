package io.github.ldsmodbus.internal.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.github.ldsmodbus.internal.profile.Severity;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The events that the route has not taken, and whose turn it is. The more severe go first. Within a severity news goes
 * before reminders, oldest first, and what has failed takes turns behind both. It is not thread-safe.
 *
 * <p>The events of one id keep their order. But a route may refuse one for ever, so a leak behind it is also tried out of
 * turn. That try follows a failed one at once, so that a pager that is merely down seldom comes back between the two.
 */
final class Backlog {
    /** For so long a failing event may hold back a leak. */
    private static final long LONGEST_HOLD = MINUTES.toNanos(1);

    private enum Rank {
        NEWS,
        REMINDER,
        FAILED
    }

    private record Turn(Severity severity, Rank rank, Instant time, long number) {
        static final Comparator<Turn> ORDER = Comparator.comparing(Turn::severity)
                .thenComparing(Turn::rank)
                .thenComparing(Turn::time)
                .thenComparingLong(Turn::number);
    }

    /** When the first event of an id first failed, and how many events the route had taken by then. */
    private record Failure(long since, long taken) {}

    private record Rest(Entry entry, long until) {}

    private static final class Entry {
        final WaitingEvents events = new WaitingEvents();

        @Nullable
        Turn turn;

        @Nullable
        Failure failure;

        /** Has the next try, out of turn. */
        @Nullable
        Change ahead;

        Change first() {
            return ahead != null ? ahead : events.changes.get(0);
        }
    }

    private final Map<String, Entry> byId = new LinkedHashMap<>();
    private final TreeMap<Turn, Entry> turns = new TreeMap<>(Turn.ORDER);
    /** Those that fail although the route takes others. They have no turn meanwhile. */
    private final Queue<Rest> resting = new PriorityQueue<>((one, other) -> Long.signum(one.until() - other.until()));

    private @Nullable RouteOutage outage;
    private long numbers;
    private long taken;

    void add(Change change) {
        Entry entry = byId.computeIfAbsent(change.event().id(), id -> new Entry());
        boolean isFirst = entry.events.changes.isEmpty();
        entry.events.add(change);
        if (isFirst) {
            queue(entry);
        }
    }

    private void queue(Entry entry) {
        Change first = entry.first();
        Rank rank = first.routine() ? Rank.REMINDER : Rank.NEWS;
        Instant time = first.event().time();
        if (entry.ahead != null) {
            // It may be tried again and again, so other news goes first.
            time = Instant.MAX;
        } else if (entry.failure != null) {
            rank = Rank.FAILED;
            time = Instant.MIN;
        }
        entry.turn = new Turn(first.severity(), rank, time, numbers++);
        turns.put(entry.turn, entry);
    }

    /** The event to try now, or null. It stays here until it is {@link #taken}. */
    @Nullable
    Change next(long nanos) {
        while (!resting.isEmpty() && nanos - resting.element().until() >= 0) {
            queue(resting.remove().entry());
        }
        for (Turn turn = turns.isEmpty() ? null : turns.firstKey(); turn != null; turn = firstLessSevere(turn)) {
            if (outage == null || outage.allows(turn.severity(), turn.rank() != Rank.FAILED, nanos)) {
                return requireNonNull(turns.get(turn)).first();
            }
        }
        return null;
    }

    private @Nullable Turn firstLessSevere(Turn turn) {
        return turns.higherKey(new Turn(turn.severity(), Rank.FAILED, Instant.MAX, 0));
    }

    void taken(Change change) {
        Entry entry = withdraw(change);
        outage = null;
        taken++;
        if (entry.ahead != null) {
            entry.ahead = null;
            entry.events.takenAhead(change);
        } else {
            entry.failure = null;
            entry.events.taken(change);
        }
        if (entry.events.changes.isEmpty()) {
            byId.remove(change.event().id());
        } else {
            queue(entry);
        }
    }

    /** Tells whether that was the event's first try. */
    boolean failed(Change change, long nanos) {
        Entry entry = withdraw(change);
        Failure earlier = entry.failure;
        outage = outage == null ? new RouteOutage(nanos) : outage;
        outage.failed(change.severity(), earlier == null, nanos);
        entry.failure = earlier == null ? new Failure(nanos, taken) : earlier;
        boolean overdue = nanos - entry.failure.since() >= LONGEST_HOLD;
        entry.ahead = overdue && entry.ahead == null ? entry.events.heldBack() : null;
        if (entry.ahead == null && earlier != null && earlier.taken() != taken) {
            resting.add(new Rest(entry, nanos + RouteOutage.pauseAfter(nanos - earlier.since())));
        } else {
            queue(entry);
        }
        return earlier == null;
    }

    private Entry withdraw(Change change) {
        Entry entry = requireNonNull(byId.get(change.event().id()));
        turns.remove(requireNonNull(entry.turn));
        return entry;
    }

    /** Makes what has failed due now. */
    void hurry(long nanos) {
        while (!resting.isEmpty()) {
            queue(resting.remove().entry());
        }
        if (outage != null) {
            outage.hurry(nanos);
        }
    }

    List<Change> of(String id) {
        Entry entry = byId.get(id);
        return entry == null ? List.of() : entry.events.changes;
    }

    List<Change> all() {
        return byId.values().stream()
                .flatMap(entry -> entry.events.changes.stream())
                .toList();
    }
}
