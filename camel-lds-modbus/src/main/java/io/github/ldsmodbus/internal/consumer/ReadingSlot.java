package io.github.ldsmodbus.internal.consumer;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.option.EmitOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code emit=always} for one device. A reading that has waited for more than a moment gives way to a newer one. */
final class ReadingSlot extends ResultSlot {
    /** A route that keeps up loses nothing when readings come in a burst. */
    private static final long MOMENT = MILLISECONDS.toNanos(250);

    private record Waiting(Reading reading, long since) {}

    private final EmitOptions emit;

    private final Deque<Waiting> waiting = new ArrayDeque<>(1);
    private volatile Runnable caughtUp = () -> {};

    /** When the newest reading came, or -1 once it has been through the route. */
    private volatile long newestAt = -1;

    ReadingSlot(Mailbox mailbox, EmitOptions emit) {
        super(mailbox);
        this.emit = emit;
    }

    @Override
    void serve(Watchlist.Device device, Runnable caughtUp) {
        this.caughtUp = caughtUp;
    }

    @Override
    void offer(PollResult result, long now) {
        if (emit.sends(result)) {
            synchronized (this) {
                waiting.add(new Waiting(result.reading(), now));
                newestAt = now;
                dropStale(now);
            }
            post();
        }
    }

    private void dropStale(long now) {
        while (waiting.size() > 1 && now - waiting.element().since() > MOMENT) {
            waiting.remove();
            mailbox.warnOnce("The route from {} is slower than its devices, so it gets only their newest readings."
                    + " To miss no change of state, use emit=change.");
        }
    }

    @Override
    long behind(long now) {
        long since = newestAt;
        return since < 0 ? -1 : Math.max(0, now - since);
    }

    @Override
    boolean sendNext() {
        Waiting next = take();
        if (next != null) {
            mailbox.send(message -> ReadingMessages.fill(message, next.reading()));
        }
        synchronized (this) {
            if (!waiting.isEmpty()) {
                return true;
            }
            newestAt = -1;
        }
        caughtUp.run();
        return false;
    }

    private synchronized @Nullable Waiting take() {
        dropStale(mailbox.clock.nanos());
        return waiting.poll();
    }

    @Override
    synchronized List<?> abandon() {
        return waiting.stream().map(Waiting::reading).toList();
    }
}
