package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.monitor.Board;
import io.github.ldsmodbus.internal.option.EmitOptions;
import io.github.ldsmodbus.internal.poll.Interim;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Inlet;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Shows each result at once to all that watch a route's devices, and leaves what is for the route in its mailbox. */
final class Intake implements Inlet.Maker {
    final Mailbox mailbox;
    final FailureReporter failures;
    final @Nullable Trigger trigger;
    /** For {@code sendEmptyMessageWhenIdle}. */
    final Mailbox.Slot idle;

    private final @Nullable AlarmSlot alarms;
    private final EmitOptions emit;
    private final Board.Watch watch;

    /** {@code delay} is the route's, in nanoseconds. {@code found} is null unless it has {@code emit=alarms}. */
    Intake(
            Mailbox mailbox,
            Watchlist watchlist,
            long delay,
            @Nullable Alarms found,
            Board board,
            @Nullable Trigger trigger) {
        this.trigger = trigger;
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
        this.alarms = found == null ? null : new AlarmSlot(mailbox, found);
        IdentityHashMap<WatchedDevice, Long> delays = new IdentityHashMap<>();
        watchlist.devices().forEach(device -> delays.put(device.watched(), device.delayOr(delay)));
        this.watch = board.watch(watchlist.watched(), device -> requireNonNull(delays.get(device)), found);
    }

    /** A suspended route takes no readings, but its alarms are still found. */
    boolean isOpen() {
        return alarms != null || !mailbox.isSuspended();
    }

    @Override
    public Inlet make(Watchlist.Device device, Runnable caughtUp) {
        ResultSlot slot = alarms;
        if (slot == null) {
            slot = emit.changes() != null
                    ? new ChangeSlot(mailbox, emit, device.selection().measurements())
                    : new ReadingSlot(mailbox, emit, caughtUp);
        }
        Inlet inlet = new DeviceInlet(slot);
        if (trigger != null) {
            trigger.add(inlet);
        }
        return inlet;
    }

    void tick() {
        if (alarms != null) {
            alarms.tick();
        }
    }

    /** Waits about so long for the route to take what is due. */
    void drain(long nanos) {
        boolean begins = !mailbox.isFinishing();
        mailbox.setFinishing(true);
        if (begins && alarms != null) {
            alarms.finish();
        }
        tick();
        mailbox.drain(nanos);
    }

    void close() {
        watch.close();
        mailbox.close();
    }

    private final class DeviceInlet implements Inlet {
        private final ResultSlot slot;

        DeviceInlet(ResultSlot slot) {
            this.slot = slot;
        }

        @Override
        public boolean isOpen() {
            return Intake.this.isOpen();
        }

        @Override
        public boolean isFinishing() {
            return mailbox.isFinishing();
        }

        @Override
        public long behind(long now) {
            return slot.behind(now);
        }

        @Override
        public void underWay(Interim interim) {
            if (alarms != null) {
                alarms.underWay(interim, mailbox.clock.nanos());
            }
        }

        @Override
        public void accept(PollResult result) {
            watch.accept(result);
            failures.report(result);
            slot.offer(result, mailbox.clock.nanos());
            if (trigger != null) {
                trigger.polled(this, result);
            }
        }
    }
}
