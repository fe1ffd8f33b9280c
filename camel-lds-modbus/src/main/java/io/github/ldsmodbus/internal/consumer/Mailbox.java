package io.github.ldsmodbus.internal.consumer;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.source.Source;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.RollbackExchangeException;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.support.BridgeExceptionHandlerToErrorHandler;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.LoggingExceptionHandler;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * What waits for a route, and the one loop that takes it there, an exchange at a time. It is made of slots, each with a
 * bound of its own, which take turns. It serves one start of the route.
 */
final class Mailbox {
    private static final Logger LOG = Source.LOG;
    /** After so many the thread goes back to its pool, in case the user has limited that and other routes wait. */
    private static final int EXCHANGES_A_TURN = 64;

    private static final int MOST_LOGGED = 32;
    private static final long NEVER = Long.MAX_VALUE;
    private static final long LOOK_AGAIN = MILLISECONDS.toNanos(2);

    private enum Use {
        IN_USE,
        RETIRING,
        GONE
    }

    /** Holds one kind of message, such as a device's readings. Any thread fills it, and one at a time empties it. */
    abstract static class Slot {
        final Mailbox mailbox;
        private final AtomicBoolean posted = new AtomicBoolean();

        private final AtomicReference<Use> use = new AtomicReference<>(Use.IN_USE);

        Slot(Mailbox mailbox) {
            this.mailbox = mailbox;
            mailbox.slots.add(this);
        }

        /** Sends one message, if one is due. Tells whether another may be. */
        abstract boolean sendNext();

        /** The route has stopped. Gives what it did not take, except for what this has logged itself. */
        List<?> abandon() {
            return List.of();
        }

        /** When each message came that must not be missed, and that the route has not taken. */
        LongStream waitingSince() {
            return LongStream.empty();
        }

        /** Nothing more will be put in. It gets a last turn, and what is left then is logged. */
        void retire() {
            use.compareAndSet(Use.IN_USE, Use.RETIRING);
            post();
        }

        /** Takes it back into use, unless it has had its last turn. */
        final boolean keep() {
            use.compareAndSet(Use.RETIRING, Use.IN_USE);
            return !isGone();
        }

        final boolean isGone() {
            return use.get() == Use.GONE;
        }

        /** Asks for a turn, and returns at once. */
        final void post() {
            if (posted.compareAndSet(false, true)) {
                mailbox.due.add(this);
                if (mailbox.pending.getAndIncrement() == 0) {
                    mailbox.threads.execute(mailbox::deliver);
                }
            }
        }
    }

    final DefaultConsumer consumer;
    final Ticker clock;

    private final Executor threads;
    private final Queue<Slot> slots = new ConcurrentLinkedQueue<>();
    private final Queue<Slot> due = new ConcurrentLinkedQueue<>();
    private final AtomicInteger pending = new AtomicInteger();
    private final AtomicBoolean warned = new AtomicBoolean();
    private @Nullable Thread inRoute;
    private long enteredAt;
    private boolean closed;
    private volatile long finishingSince = NEVER;

    Mailbox(DefaultConsumer consumer, Ticker clock, Executor threads) {
        this.consumer = consumer;
        this.clock = clock;
        this.threads = threads;
    }

    /** How many slots have their turn, or wait for it. */
    int pending() {
        return pending.get();
    }

    boolean isSuspended() {
        return consumer.isSuspendingOrSuspended();
    }

    /** Whether Camel is stopping or suspending the route, and waits for it to take what is due. */
    boolean isFinishing() {
        return finishingSince != NEVER;
    }

    /** The time, which stands still while the route is finishing, so that no retry falls due and holds that up. */
    long dueBy() {
        return Math.min(clock.nanos(), finishingSince);
    }

    void setFinishing(boolean on) {
        finishingSince = on ? dueBy() : NEVER;
    }

    private void deliver() {
        for (int i = 0; i < EXCHANGES_A_TURN; i++) {
            Slot slot = due.remove();
            slot.posted.set(false);
            try {
                boolean last = slot.use.get() == Use.RETIRING;
                if (enter() && slot.sendNext()) {
                    slot.post();
                } else if (last && slot.use.compareAndSet(Use.RETIRING, Use.GONE)) {
                    slots.remove(slot);
                    logLeft(slot.abandon());
                }
            } catch (RuntimeException | Error e) {
                LOG.error("Delivering from {} failed", consumer.getEndpoint(), e);
            } finally {
                leave();
                // A flag that a route or a stop has left set would fail whatever this thread does next.
                Thread.interrupted();
            }
            if (pending.decrementAndGet() == 0) {
                return;
            }
        }
        threads.execute(this::deliver);
    }

    /** For how long the route has been in its present exchange, or 0. */
    synchronized long busyFor() {
        return inRoute == null ? 0 : clock.nanos() - enteredAt;
    }

    LongStream waitingSince() {
        return slots.stream().flatMapToLong(Slot::waitingSince);
    }

    private synchronized void leave() {
        inRoute = null;
    }

    private synchronized boolean enter() {
        inRoute = Thread.currentThread();
        enteredAt = clock.nanos();
        // master: stops the route's processor before it stops its consumer.
        return !closed && !ServiceHelper.isStopped(consumer.getProcessor());
    }

    /** Runs one exchange through the route, and tells whether it succeeded. */
    boolean send(Consumer<Message> content) {
        return run(content, true) == null;
    }

    /** The same for a caller that logs failures itself. */
    void sendOrThrow(Consumer<Message> content) throws Exception {
        Exception failure = run(content, false);
        if (failure != null) {
            throw failure;
        }
    }

    private @Nullable Exception run(Consumer<Message> content, boolean logged) {
        Exchange exchange = consumer.createExchange(false);
        try {
            content.accept(exchange.getMessage());
            try {
                consumer.getProcessor().process(exchange);
            } catch (Exception | Error e) {
                exchange.setException(e);
            }
            Exception failure = exchange.getException();
            ExceptionHandler handler = consumer.getExceptionHandler();
            // A bridge would run the route's error handler a second time.
            if (failure != null
                    && !(handler instanceof BridgeExceptionHandlerToErrorHandler)
                    && (logged || !(handler instanceof LoggingExceptionHandler))) {
                handler.handleException("Error processing exchange", exchange, failure);
            }
            return failure == null && exchange.isRollbackOnly() ? new RollbackExchangeException(exchange) : failure;
        } finally {
            consumer.releaseExchange(exchange, false);
        }
    }

    /** {@code message} has a place for the endpoint. */
    void warnOnce(String message) {
        if (!warned.getAndSet(true)) {
            LOG.warn(message, consumer.getEndpoint());
        }
    }

    /** Waits about so long for the route to take all that is due. A route that stops itself cannot wait for itself. */
    void drain(long nanos) {
        for (long left = nanos; left > 0 && pending() > 0 && !isOwnThread(); left -= LOOK_AGAIN) {
            clock.rest(LOOK_AGAIN);
        }
    }

    private synchronized boolean isOwnThread() {
        return Thread.currentThread().equals(inRoute);
    }

    /** Logs what is left. As Camel's scheduler does, this interrupts a route that has outstayed its time to stop. */
    void close() {
        synchronized (this) {
            closed = true;
            if (inRoute != null && !isOwnThread()) {
                inRoute.interrupt();
            }
        }
        logLeft(slots.stream().flatMap(slot -> slot.abandon().stream()).toList());
    }

    private void logLeft(List<?> left) {
        if (!left.isEmpty()) {
            LOG.warn(
                    "The route from {} stopped before it took {} messages, among them {}",
                    consumer.getEndpoint(),
                    left.size(),
                    left.subList(0, Math.min(left.size(), MOST_LOGGED)));
        }
    }
}
