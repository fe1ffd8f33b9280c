package io.github.ldsmodbus.sim.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.sim.Fault;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An instrument's place on a line, with what has gone wrong there. The public methods are safe on any thread. */
public final class Drop {

    private static final int UNTIL_CLEARED = -1;

    private final Segment segment;
    private final Instrument instrument;
    private final boolean provided;
    private boolean offline;
    private Fault fault = Fault.NONE;
    private int faultsLeft;
    private long babbleEnds;

    Drop(Segment segment, Instrument instrument, boolean provided) {
        this.segment = segment;
        this.instrument = instrument;
        this.provided = provided;
    }

    public void set(String point, @Nullable Object value) {
        segment.change(() -> instrument.set(point, value));
    }

    public @Nullable Object get(String point) {
        synchronized (segment) {
            segment.bringUpToDate(instrument, segment.now());
            return instrument.get(point);
        }
    }

    public int address() {
        synchronized (segment) {
            return instrument.address();
        }
    }

    public <T> List<T> writes(BiFunction<Integer, Integer, T> form) {
        synchronized (segment) {
            return instrument.writes(form);
        }
    }

    public void offline(boolean cutOff) {
        segment.change(() -> offline = cutOff);
    }

    public void powerCycle() {
        segment.change(instrument::powerCycle);
    }

    public void refuse(String point) {
        segment.change(() -> instrument.refuse(point));
    }

    public void inject(Fault next) {
        arm(next, UNTIL_CLEARED);
    }

    public void inject(Fault next, int times) {
        if (times < 0) {
            throw new IllegalArgumentException(
                    "Cannot inject " + next + " " + times + " times. Use 0 or more, or leave the count out");
        }
        arm(next, times);
    }

    private void arm(Fault next, int times) {
        requireNonNull(next, "The fault is null. Use Fault.NONE to end a fault");
        segment.change(() -> {
            fault = next;
            faultsLeft = times;
            babbleEnds = next == Fault.BABBLE && times == UNTIL_CLEARED ? Long.MAX_VALUE : 0;
        });
    }

    Instrument instrument() {
        return instrument;
    }

    /** Whether it and a master with these settings understand each other. */
    boolean isInTouch(SerialSettings settings) {
        return !offline && (provided || instrument.isTunedTo(settings));
    }

    /** Uses up the fault for one request. */
    Fault nextFault(long now) {
        if (faultsLeft == 0) {
            return Fault.NONE;
        }
        if (faultsLeft != UNTIL_CLEARED) {
            faultsLeft--;
            babbleEnds = fault == Fault.BABBLE ? now + SECONDS.toNanos(1) : 0;
        }
        return fault;
    }

    long babbleEnds() {
        return offline ? 0 : babbleEnds;
    }

    @Override
    public String toString() {
        return instrument.kind() + " at address " + address();
    }
}
