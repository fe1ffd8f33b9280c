package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.transport.Ticker;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What a line knows about one address. */
public final class Station {

    /** Unique across lines, so that a route that moves to another line sees a change. */
    private static final AtomicLong EPOCHS = new AtomicLong();

    private static final int GARBLED_POLLS_TO_OFFLINE = 3;

    final Guard guard = new Guard();
    private final int address;
    private final Counters counters;
    private volatile @Nullable Outcome offlineCause;
    private volatile boolean live;
    private volatile long epoch = EPOCHS.incrementAndGet();
    private int failedPolls;
    private boolean everAnswered;

    /** Whether a reply has come after its timeout, since the last one that came in time. */
    boolean late;

    long nextProbe;

    Station(int address, Ticker ticker) {
        this.address = address;
        this.counters = new Counters(ticker);
    }

    public int address() {
        return address;
    }

    public Counters counters() {
        return counters;
    }

    public boolean isOffline() {
        return offlineCause != null;
    }

    /** Whether it has answered, and not gone offline since. */
    public boolean isLive() {
        return live;
    }

    @Nullable
    Outcome offlineCause() {
        return offlineCause;
    }

    long epoch() {
        return epoch;
    }

    /** What was read from the device earlier may no longer hold. */
    void changed() {
        epoch = EPOCHS.incrementAndGet();
    }

    void answered() {
        offlineCause = null;
        live = true;
        everAnswered = true;
        late = false;
        failedPolls = 0;
    }

    /** Notes a poll that got no reply at all. Garbage may be a neighbour's doing, so it takes more of that. */
    void failed(Outcome outcome) {
        changed();
        failedPolls++;
        if (outcome instanceof Outcome.Silent || isOffline() || failedPolls >= GARBLED_POLLS_TO_OFFLINE) {
            offlineCause = outcome;
            live = false;
        }
    }

    /** How many polls in a row have failed, if the device was there before them; otherwise 0. */
    int pollsSinceLost() {
        return everAnswered ? failedPolls : 0;
    }
}
