package io.github.ldsmodbus.internal.consumer;

import static java.util.stream.Collectors.toSet;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.monitor.DeviceView;
import io.github.ldsmodbus.internal.monitor.Watch;
import io.github.ldsmodbus.internal.option.EmitOptions;
import io.github.ldsmodbus.internal.poll.Interim;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Inlet;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows each result at once to all that watch a route's devices, and leaves what is for the route in its mailbox. */
final class Intake implements Inlet.Maker {
    final Mailbox mailbox;
    final FailureReporter failures;
    final @Nullable Trigger trigger;
    /** For {@code sendEmptyMessageWhenIdle}. */
    final Mailbox.Slot idle;

    final Watch watch;

    private final Alarms found;
    private final @Nullable AlarmSlot alarms;
    private final EmitOptions emit;
    private final long delay;

    // For the thread that starts, reloads or stops the route.
    private final List<DeviceInlet> inlets = new ArrayList<>();
    /** By the device's name, or else its address. */
    private final Map<Object, ResultSlot> slots = new HashMap<>();

    /** {@code delay} is the route's, in nanoseconds. */
    Intake(Mailbox mailbox, EmitOptions emit, long delay, Alarms found, Watch watch, @Nullable Trigger trigger) {
        this.trigger = trigger;
        this.mailbox = mailbox;
        this.emit = emit;
        this.delay = delay;
        this.found = found;
        this.watch = watch;
        this.failures = new FailureReporter(mailbox);
        this.idle = new Mailbox.Slot(mailbox) {
            @Override
            boolean sendNext() {
                mailbox.send(message -> {});
                return false;
            }
        };
        this.alarms = found.areTold() ? new AlarmSlot(mailbox, found) : null;
    }

    /** A suspended route takes no readings, but its alarms are still found. */
    boolean isOpen() {
        return alarms != null || !mailbox.isSuspended();
    }

    @Override
    public Inlet make(Watchlist.Line line, Watchlist.Device device, Runnable caughtUp) {
        DeviceInlet inlet = new DeviceInlet(line.port(), device);
        inlet.slot.serve(device, caughtUp);
        inlets.add(inlet);
        return inlet;
    }

    /** A device that returns to the site gets its old slot while that still has readings, or they would arrive after its new ones. */
    private ResultSlot slotOf(WatchedDevice device) {
        if (alarms != null) {
            return alarms;
        }
        return slots.compute(device.name() != null ? device.name() : device.address(), (key, old) -> {
            if (old != null && old.keep()) {
                return old;
            }
            return emit.changes() != null ? new ChangeSlot(mailbox, emit) : new ReadingSlot(mailbox, emit);
        });
    }

    /** Shows the devices whose inlets are open, which are on these lines, and lets go of the others. */
    void show(List<WatchedLine> lines) {
        inlets.removeIf(inlet -> inlet.closed);
        watch.show(lines, inlets.stream().map(inlet -> inlet.view).toList());
        slots.values().removeIf(ResultSlot::isGone);
        Set<ResultSlot> used = inlets.stream().map(inlet -> inlet.slot).collect(toSet());
        slots.values().stream().filter(slot -> !used.contains(slot)).forEach(ResultSlot::retire);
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
        private final String port;
        private final int address;
        private final ResultSlot slot;
        private final DeviceView view;
        private volatile boolean closed;

        DeviceInlet(String port, Watchlist.Device device) {
            this.port = port;
            this.address = device.watched().address();
            this.slot = slotOf(device.watched());
            this.view = new DeviceView(watch, port, device.watched(), device.delayOr(delay), device.detectsLeaks());
        }

        @Override
        public boolean isOpen() {
            return !closed && Intake.this.isOpen();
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
        public synchronized void underWay(Interim interim) {
            if (alarms != null && !closed) {
                alarms.underWay(interim, mailbox.clock.nanos());
            }
        }

        @Override
        public synchronized void accept(PollResult result) {
            if (closed) {
                return;
            }
            long now = mailbox.clock.nanos();
            // The alarms first, so that no status has a wet reading and no alarm.
            found.accept(result.reading(), result.failure(), result.lineAnswered(), now);
            view.accept(result, now);
            failures.report(result);
            slot.offer(result, now);
            if (trigger != null) {
                trigger.polled(this, result);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            failures.forget(port, address);
        }
    }
}
