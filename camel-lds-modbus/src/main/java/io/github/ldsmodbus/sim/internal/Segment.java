package io.github.ldsmodbus.sim.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pair of wires: who is on it, and who hears what. Its monitor guards everything on the line. */
final class Segment {

    private static final long TURNAROUND = MILLISECONDS.toNanos(4);

    private final Ticker ticker;
    private final List<Drop> drops = new ArrayList<>();
    private final List<Adapter> adapters = new ArrayList<>();
    private final Delivery delivery = new Delivery();
    private volatile Consumer<byte[]> tap = frame -> {};
    private boolean paced;
    private boolean echoes;
    private boolean animated;
    private long firstOpened = Long.MAX_VALUE;

    Segment(Ticker ticker) {
        this.ticker = ticker;
    }

    Ticker ticker() {
        return ticker;
    }

    long now() {
        return ticker.nanos();
    }

    /** The live list: hold the monitor to read it, and alter it within a {@link #change}. */
    List<Drop> drops() {
        return drops;
    }

    /** Alters the line. What was sent unasked until now is settled first, and readers then look again. */
    synchronized void change(Runnable change) {
        long now = now();
        adapters.forEach(adapter -> adapter.catchUp(now));
        change.run();
        adapters.forEach(Adapter::wake);
    }

    void pace(boolean on) {
        change(() -> paced = on);
    }

    void echo(boolean on) {
        change(() -> echoes = on);
    }

    void animate() {
        change(() -> animated = true);
    }

    void tap(Consumer<byte[]> listener) {
        tap = listener;
    }

    void showTap(byte[] frame) {
        tap.accept(frame.clone());
    }

    synchronized Adapter connect(SerialSettings settings, boolean hearsItself) {
        firstOpened = Math.min(firstOpened, now());
        Adapter adapter = new Adapter(this, settings, hearsItself);
        adapters.add(adapter);
        return adapter;
    }

    synchronized void disconnect(Adapter adapter, String why) {
        if (adapters.remove(adapter)) {
            adapter.fail(why);
        }
    }

    synchronized void disconnectAll(String why) {
        adapters.forEach(adapter -> adapter.fail(why));
        adapters.clear();
    }

    void bringUpToDate(Instrument instrument, long instant) {
        if (animated) {
            instrument.animate(Math.max(0, instant - firstOpened) / 1e9);
        }
    }

    long byteNanos(SerialSettings settings) {
        return paced ? settings.wireNanos(1) : 0;
    }

    long babbleEnds() {
        long end = 0;
        for (Drop drop : drops) {
            end = Math.max(end, drop.babbleEnds());
        }
        return end;
    }

    /** Carries a frame to the instruments, and queues what comes back. Call it within a {@link #change}. */
    void carry(byte[] frame, SerialSettings settings, boolean hearsItself, Inbox inbox) {
        long now = now();
        if (babbleEnds() > now) {
            return;
        }
        boolean modbus = Frames.isSealed(frame);
        boolean echoed = echoes;
        Fault replyFault = Fault.NONE;
        byte[] reply = null;
        for (Drop drop : drops) {
            Instrument instrument = drop.instrument();
            if (drop.isInTouch(settings)
                    && (modbus ? instrument.hears(Frames.u8(frame, 0)) : instrument.hearsOther(frame))) {
                Fault fault = drop.nextFault(now);
                echoed |= fault == Fault.ECHO;
                byte[] own = fault == Fault.LOST_REQUEST || fault == Fault.BABBLE
                        ? null
                        : ask(instrument, frame, modbus, now);
                if (own != null && fault != Fault.LOST_REPLY) {
                    reply = reply == null ? own : collide(reply, own);
                    replyFault = fault == Fault.NONE ? replyFault : fault;
                }
            }
        }
        long byteNanos = byteNanos(settings);
        if (echoed && hearsItself) {
            inbox.add(now, frame, i -> (i + 1) * byteNanos);
        }
        if (reply != null) {
            long start = now + frame.length * byteNanos + (paced ? TURNAROUND : 0);
            delivery.send(inbox, replyFault, frame, reply, start, byteNanos);
        }
    }

    private byte @Nullable [] ask(Instrument instrument, byte[] frame, boolean modbus, long now) {
        bringUpToDate(instrument, now);
        if (!modbus) {
            return instrument.answerOther(frame);
        }
        byte[] body = instrument.answer(Frames.body(frame));
        return body == null ? null : Frames.seal(body);
    }

    /** Two devices that answer at once: where their bits differ, the zero wins. */
    private static byte[] collide(byte[] one, byte[] other) {
        byte[] mixed = (one.length > other.length ? one : other).clone();
        for (int i = 0; i < Math.min(one.length, other.length); i++) {
            mixed[i] = (byte) (one[i] & other[i]);
        }
        return mixed;
    }
}
