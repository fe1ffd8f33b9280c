package io.github.ldsmodbus.internal.bus;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.internal.transport.Ticker;
import org.jspecify.annotations.Nullable;

/** A poll on its way through a line. Used by the line's thread alone. */
final class PollTask {

    final Poll poll;
    private final Timing timing;
    private @Nullable Transaction transaction;
    private boolean answered;
    private boolean postponed;

    PollTask(Poll poll, Timing timing) {
        this.poll = poll;
        this.timing = timing;
    }

    /** When {@link #step} can do something. */
    long readyAt(Master master, long now) {
        Station station = master.stations.at(poll.address());
        long time = transaction == null && skips(station) ? 0 : station.guard.opensFor(transaction);
        if (time > now && !postponed) {
            postponed = true;
            poll.postponed();
        }
        return time;
    }

    /** Makes one try at the most. Tells whether the poll is over. */
    boolean step(Master master, Ticker ticker) {
        Station station = master.stations.at(poll.address());
        long start = ticker.nanos();
        if (transaction == null) {
            poll.begin(station.epoch(), start);
            if (skips(station)
                    && start < Math.max(station.nextProbe, station.guard.opensFor(null))
                    && master.connection.failure() == null) {
                poll.accept(new Outcome.Offline(requireNonNull(station.offlineCause()), false));
                return true;
            }
            if (!advance(station)) {
                return true;
            }
        }
        Transaction current = requireNonNull(transaction);
        Outcome tried = master.attempt(current);
        Outcome outcome = tried == null ? null : current.conclude(tried);
        if (outcome == null) {
            return false;
        }
        if (outcome instanceof Outcome.Answered) {
            answered = true;
            station.answered();
        } else if (!answered
                && !poll.exploratory()
                && (outcome instanceof Outcome.Silent || outcome instanceof Outcome.Garbled)) {
            station.failed(outcome);
            if (station.isOffline()) {
                long now = ticker.nanos();
                station.nextProbe = BackOff.nextProbe(station, master.stations.all(), now - start, now);
                outcome = new Outcome.Offline(outcome, true);
            }
        }
        poll.accept(outcome);
        return !advance(station);
    }

    private boolean advance(Station station) {
        Request request = poll.next();
        if (request == null) {
            return false;
        }
        // A probe is one request, unless the device is known to be there but slow: then the retry catches its reply.
        boolean probe = skips(station) && !station.late;
        transaction = new Transaction(
                request,
                timing,
                probe ? 1 : 1 + timing.retries(),
                poll.exploratory() ? Transaction.Silence.ANSWER : Transaction.Silence.FAULT);
        return true;
    }

    private boolean skips(Station station) {
        return station.isOffline() && !poll.exploratory() && !poll.onDemand();
    }
}
