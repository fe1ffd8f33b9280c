package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.alarm.AlarmStore;
import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.endpoint.Watchlist;
import io.github.ldsmodbus.internal.monitor.Board;
import io.github.ldsmodbus.internal.option.EmitOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows each result at once to all that watch a route's devices, and leaves what is for the route in its mailbox. */
final class Intake {
    final Mailbox mailbox;
    final FailureReporter failures;
    /** For {@code sendEmptyMessageWhenIdle}. */
    final Mailbox.Slot idle;

    private final @Nullable AlarmSlot alarms;
    private final EmitOptions emit;
    private final Board.Watch watch;

    /** {@code delay} is the route's, in nanoseconds. */
    Intake(Mailbox mailbox, Watchlist watchlist, long delay, AlarmStore store, Board board) {
        this.mailbox = mailbox;
        this.emit = watchlist.emit();
        this.failures = new FailureReporter(mailbox);
        this.idle = new Mailbox.Slot(mailbox) {
            @Override
            boolean sendNext() {
                mailbox.send(message -> {});
                return false;
            }
        };
        List<WatchedLine> lines =
                watchlist.lines().stream().map(Watchlist.Line::watched).toList();
        EmitOptions.Events events = emit.alarms();
        this.alarms = events == null
                ? null
                : new AlarmSlot(mailbox, new Alarms(lines, events.remind(), events.clearAfter(), store));
        Map<WatchedDevice, Long> delays = new IdentityHashMap<>();
        watchlist.devices().forEach(device -> delays.put(device.watched(), device.delayOr(delay)));
        this.watch =
                board.watch(lines, device -> requireNonNull(delays.get(device)), alarms == null ? null : alarms.alarms);
    }

    /** A suspended route takes no readings, but its alarms are still found. */
    boolean isOpen() {
        return alarms != null || !mailbox.isSuspended();
    }

    /** Makes the slot for a device's results. {@code caughtUp} runs when a poll need no longer wait for the route. */
    ResultSlot slotFor(Watchlist.Device device, Runnable caughtUp) {
        if (alarms != null) {
            return alarms;
        }
        return emit.changes() != null
                ? new ChangeSlot(mailbox, emit, device.selection().measurements())
                : new ReadingSlot(mailbox, emit, caughtUp);
    }

    /** For any thread. It returns at once. */
    void accept(PollResult result, ResultSlot slot) {
        if (isOpen()) {
            watch.accept(result);
            failures.report(result);
            slot.offer(result, mailbox.clock.nanos());
        }
    }

    /** Takes the results of a line that is listened to, where nothing can wait for the route. */
    Consumer<PollResult> listenTo(Watchlist.Line line) {
        Map<Integer, ResultSlot> slots = new HashMap<>();
        line.devices().forEach(device -> slots.put(device.watched().address(), slotFor(device, () -> {})));
        return result ->
                accept(result, requireNonNull(slots.get(result.reading().address())));
    }

    void tick() {
        if (alarms != null) {
            alarms.tick();
        }
    }

    /** See {@link AlarmSlot#finish}. Readings that were taken in go through the route in any case. */
    void finish(boolean on) {
        if (alarms != null) {
            alarms.finish(on);
        }
    }

    /** Waits about so long for the route to take what is due. */
    void drain(long nanos) {
        finish(true);
        mailbox.drain(nanos);
    }

    void close() {
        watch.close();
        mailbox.close();
    }
}
