package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.option.EmitOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Source;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * {@code emit=change} for one device: picks the readings to send, and keeps each until the route has taken it. One that
 * the route has not seen yet gives way to a newer one, unless it is a change of state.
 *
 * <p>After each poll the unsent readings are tried oldest first, and one that fails holds up no change of state. The
 * newest always arrives last, if need be by arriving again.
 */
final class ChangeSlot extends ResultSlot {
    private static final Logger LOG = Source.LOG;
    private static final int MOST_UNSENT = 100;

    private static final class Unsent {
        Reading reading;
        Change change = Change.NONE;
        boolean tried;
        boolean taken;
        long since;

        Unsent(Reading reading) {
            this.reading = reading;
        }
    }

    private final EmitOptions emit;
    private final EmitOptions.Changes rules;

    private final List<Unsent> unsent = new ArrayList<>();
    /** Those that have yet to be tried in this pass. */
    private final Deque<Unsent> pass = new ArrayDeque<>(1);

    private @Nullable Unsent newest;
    private long newestAt;
    private Set<String> measurements = Set.of();
    private boolean deviceIsNew;
    private boolean polledSincePass;

    ChangeSlot(Mailbox mailbox, EmitOptions emit) {
        super(mailbox);
        this.emit = emit;
        this.rules = requireNonNull(emit.changes());
    }

    @Override
    synchronized void serve(Watchlist.Device device, Runnable caughtUp) {
        measurements = device.selection().measurements();
        deviceIsNew = true;
    }

    @Override
    void offer(PollResult result, long now) {
        synchronized (this) {
            if (emit.sends(result)) {
                admit(result.reading(), now);
            }
            polledSincePass = true;
            if (unsent.isEmpty()) {
                return;
            }
        }
        post();
    }

    private void admit(Reading reading, long now) {
        Change change = newest == null || deviceIsNew
                ? Change.STATE
                : Change.between(newest.reading, reading, rules, measurements);
        deviceIsNew = false;
        long heartbeat = rules.heartbeat().toNanos();
        if (change == Change.NONE && (heartbeat == 0 || now - newestAt < heartbeat)) {
            return;
        }
        if (newest == null || newest.tried || newest.change == Change.STATE) {
            makeRoom();
            newest = new Unsent(reading);
            unsent.add(newest);
        }
        newest.reading = reading;
        newest.since = now;
        newest.change = change == Change.NONE ? newest.change : change;
        newestAt = now;
    }

    private void makeRoom() {
        if (unsent.size() >= MOST_UNSENT) {
            Unsent least = Collections.min(unsent, Comparator.comparing(one -> one.change));
            unsent.remove(least);
            pass.remove(least);
            if (least.change == Change.STATE) {
                LOG.error(
                        "The route has not taken {} changes of state, so the oldest is given up: {}",
                        MOST_UNSENT,
                        least.reading);
            }
        }
    }

    @Override
    boolean sendNext() {
        Unsent next = take();
        if (next != null) {
            settle(next, mailbox.send(message -> ReadingMessages.fill(message, next.reading)));
        }
        return next != null;
    }

    private synchronized @Nullable Unsent take() {
        if (pass.isEmpty() && polledSincePass) {
            polledSincePass = false;
            pass.addAll(unsent);
        }
        Unsent next = pass.poll();
        if (next != null) {
            next.tried = true;
        }
        return next;
    }

    private synchronized void settle(Unsent sent, boolean delivered) {
        if (delivered) {
            sent.taken = true;
            unsent.remove(sent);
            if (!sent.equals(newest) && !unsent.contains(newest)) {
                unsent.add(requireNonNull(newest));
                pass.add(newest);
            }
        } else if (sent.change != Change.STATE) {
            // Numbers move at every poll. Trying a hundred of them on a database that is away would hold up the rest.
            Unsent last = pass.peekLast();
            pass.removeIf(one -> one.change != Change.STATE && !one.equals(last));
        }
    }

    @Override
    synchronized LongStream waitingSince() {
        return LongStream.of(unsent.stream()
                .filter(one -> one.change == Change.STATE && !one.taken)
                .mapToLong(one -> one.since)
                .toArray());
    }

    @Override
    void retire() {
        synchronized (this) {
            polledSincePass = true;
        }
        super.retire();
    }

    @Override
    synchronized List<?> abandon() {
        List<Reading> numbers = new ArrayList<>();
        for (Unsent one : unsent) {
            if (one.change == Change.STATE) {
                LOG.warn("The route stopped without taking this change: {}", one.reading);
            } else {
                numbers.add(one.reading);
            }
        }
        return numbers;
    }
}
