package io.github.ldsmodbus.internal.transport;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Ends a write that is stuck. Outside Windows jSerialComm has no write timeout, so only closing frees a port whose buffer
 * stays full. One timer serves many writes, since setting one wakes a thread just when the request should be leaving.
 */
final class WriteWatchdog {
    private static final long IDLE = 0;
    private static final long FIRED = 1;
    private static final Executor LATER = CompletableFuture.delayedExecutor(1, SECONDS, Runnable::run);

    private final Runnable rescue;
    /** Of the write under way, or one of the two marks. */
    private final AtomicLong deadline = new AtomicLong(IDLE);

    private final AtomicBoolean armed = new AtomicBoolean();

    /** {@code rescue} runs on a timer that the whole JVM shares, and must return at once. */
    WriteWatchdog(Runnable rescue) {
        this.rescue = rescue;
    }

    void begin(long patienceNanos) {
        deadline.set(Ticker.SYSTEM.nanos() + patienceNanos);
        arm();
    }

    /** Tells whether the write ended by itself. */
    boolean end() {
        return deadline.getAndSet(IDLE) != FIRED;
    }

    private void arm() {
        if (armed.compareAndSet(false, true)) {
            LATER.execute(this::check);
        }
    }

    private void check() {
        armed.set(false);
        long due = deadline.get();
        if (due > Ticker.SYSTEM.nanos()) {
            arm();
        } else if (due > FIRED && deadline.compareAndSet(due, FIRED)) {
            rescue.run();
        }
    }
}
