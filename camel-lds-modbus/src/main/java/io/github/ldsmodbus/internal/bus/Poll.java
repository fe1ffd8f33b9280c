package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.protocol.Request;
import org.jspecify.annotations.Nullable;

/**
 * Some reads of one device. The line takes them one request at a time, so that other work can go between. Every method
 * is called on the line's thread, and must return at once.
 */
public interface Poll {

    int address();

    /**
     * The poll is about to make its first request.
     *
     * @param epoch differs from the last poll's if the device may have changed: it was offline, or written to
     * @param now the line's time, in nanoseconds
     */
    default void begin(long epoch, long now) {}

    /** The next read, or null when there is no more to do. */
    @Nullable
    Request next();

    /** What came of that read, after its retries. */
    void accept(Outcome outcome);

    /** The poll is over: {@link #next} gave null. */
    void end();

    /** The poll is over before its time: its lease was closed, or it threw. */
    void abort(RuntimeException cause);

    /** The poll has to sit out its device's guard time. */
    default void postponed() {}

    /** Whether somebody is waiting for this very poll, so that it is made even of a device that has backed off. */
    default boolean onDemand() {
        return false;
    }

    /** Whether silence is an answer like any other, as in a scan: it is not retried, and marks no device offline. */
    default boolean exploratory() {
        return false;
    }
}
