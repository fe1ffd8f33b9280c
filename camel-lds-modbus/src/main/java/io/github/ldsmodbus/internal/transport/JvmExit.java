package io.github.ldsmodbus.internal.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Holds back jSerialComm's shutdown hook, which would otherwise close every port in the middle of Camel's graceful stop.
 */
public final class JvmExit {

    /** Time for the application's own hook to begin stopping Camel. One that has no hook exits this much later. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    /** Camel's default shutdown timeout. */
    private static final Duration LIMIT = Duration.ofSeconds(45);

    private static final List<BooleanSupplier> STOPPING = new CopyOnWriteArrayList<>();
    private static final AtomicInteger OPEN_PORTS = new AtomicInteger();
    private static volatile boolean unloaded;

    private JvmExit() {}

    /** Keeps ports usable at exit for as long as the condition holds. Run the result to withdraw it. */
    public static Runnable holdWhile(BooleanSupplier stopping) {
        STOPPING.add(stopping);
        return () -> STOPPING.remove(stopping);
    }

    static void portOpened() {
        OPEN_PORTS.incrementAndGet();
    }

    static void portClosed() {
        OPEN_PORTS.decrementAndGet();
    }

    static boolean hasUnloaded() {
        return unloaded;
    }

    static void check() throws IOException {
        if (unloaded) {
            throw new IOException("the JVM is exiting.");
        }
    }

    static void awaitPortsClosed() {
        long start = System.nanoTime();
        while (true) {
            boolean stopping = STOPPING.stream().anyMatch(BooleanSupplier::getAsBoolean);
            if ((OPEN_PORTS.get() == 0 && !stopping)
                    || System.nanoTime() - start > (stopping ? LIMIT : GRACE).toNanos()) {
                break;
            }
            LockSupport.parkNanos(MILLISECONDS.toNanos(10));
        }
        unloaded = true;
    }
}
