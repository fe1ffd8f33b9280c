package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Inlet;
import io.github.ldsmodbus.internal.source.Watchlist;

/** A slot that makes its messages of what was read. There is one for each value of {@code emit}. */
abstract sealed class ResultSlot extends Mailbox.Slot permits ReadingSlot, ChangeSlot, AlarmSlot {
    ResultSlot(Mailbox mailbox) {
        super(mailbox);
    }

    /**
     * Takes this device's results from now on. A device keeps its slot through a reload, so that its readings keep their order.
     *
     * @param caughtUp runs whenever the route has had the newest reading
     */
    void serve(Watchlist.Device device, Runnable caughtUp) {}

    /** Takes a result, on any thread, and returns at once. */
    abstract void offer(PollResult result, long now);

    /** See {@link Inlet#behind}. Only readings hold polls back. */
    long behind(long now) {
        return -1;
    }
}
