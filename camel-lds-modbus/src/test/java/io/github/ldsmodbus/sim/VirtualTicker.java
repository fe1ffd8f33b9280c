package io.github.ldsmodbus.sim;

import io.github.ldsmodbus.internal.transport.Ticker;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** A clock that moves only when somebody waits on it, and then at once. */
public final class VirtualTicker implements Ticker {

    private final AtomicLong now = new AtomicLong();

    @Override
    public long nanos() {
        return now.get();
    }

    @Override
    public void park(long nanos) {
        now.addAndGet(Math.max(0, nanos));
    }

    public void advance(Duration time) {
        park(time.toNanos());
    }
}
