package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.internal.bus.DeviceState;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.instrument.Target;
import io.github.ldsmodbus.internal.profile.Quirks;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Polls one device, and keeps what carries over from one poll to the next. One poll at a time. */
public final class Poller {

    /** Hears of one poll, on any thread. It must return at once. Unless it is unwanted, a poll ends in one call. */
    public interface Listener {
        void finished(PollResult result);

        /** The poll has read a point that an alarm watches, and goes on. */
        default void underWay(Interim interim) {}

        /** The poll was withdrawn: its route has stopped, or it waited too long for its turn. */
        void aborted(RuntimeException cause);

        /** Whether the poll is still worth making, now that its turn has come. If not, it ends unreported. */
        default boolean isWanted() {
            return true;
        }
    }

    final Target target;
    final SlowCache slow;
    final FailingBlocks failing = new FailingBlocks();
    final Liveness liveness;
    /** The last value of each point that was seen to be read under its condition. */
    final Map<String, @Nullable Object> confirmed = new HashMap<>();

    /** The points as of the last poll. */
    volatile Selection selection;

    private final Selection whole;
    private long epoch;
    private long lastBegan = -1;

    public Poller(LineClient client, Selection selection, int address) {
        this.target = new Target(client, selection.device, address);
        this.slow = new SlowCache(address);
        this.liveness = new Liveness(address, selection.device.profile().quirks() != Quirks.NONE);
        this.whole = selection;
        this.selection = selection.countPoint == null ? selection : selection.trimmedTo(1);
    }

    /** Takes over the alarms of a selection with the same {@linkplain Selection#signature signature}, if it has any. */
    public void alsoFor(Selection same) {
        // With a count, the signature holds what alarms watch.
        if (same.hasAlarms() && same.countPoint == null) {
            selection = same;
        }
    }

    /** Has the line queue a scheduled poll when its clock says so. */
    public void pollAt(long time, Listener listener) {
        target.client().submitAt(time, new PollRun(this, listener, Long.MAX_VALUE));
    }

    /** Reads every point now, even of a device that has backed off. Cancel the future to withdraw a read that waits. */
    public static CompletableFuture<PollResult> readOnce(LineClient client, Selection selection, int address) {
        CompletableFuture<PollResult> reading = new CompletableFuture<>();
        Listener listener = new Listener() {
            @Override
            public void finished(PollResult result) {
                reading.complete(result);
            }

            @Override
            public void aborted(RuntimeException cause) {
                reading.completeExceptionally(cause);
            }

            @Override
            public boolean isWanted() {
                return !reading.isDone();
            }
        };
        client.submit(new PollRun(new Poller(client, selection, address), listener, client.queueDeadline()));
        return reading;
    }

    /** Drops what may no longer hold, if the device has changed since this was last called. */
    void catchUp(DeviceState device) {
        if (device.epoch() != epoch) {
            epoch = device.epoch();
            slow.clear();
            liveness.expire();
        }
    }

    /** Notes that a poll begins, and gives when the next one can be expected to. */
    long begins(long now) {
        long period = lastBegan < 0 ? 0 : now - lastBegan;
        lastBegan = now;
        return now + period;
    }

    void counted(int count) {
        selection = whole.trimmedTo(count);
    }
}
