package io.github.ldsmodbus.sim.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Transport;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One master's connection to a line. It gets the replies to its own requests, and whatever is sent unasked.
 *
 * <p>Nothing runs in the background: unasked bytes are worked out from the ticker when somebody looks.
 */
final class Adapter implements Transport {

    private static final long STREAM_PERIOD = MILLISECONDS.toNanos(50);

    /** How far back unasked bytes are made up for a master that has not been reading. */
    private static final long BACKLOG = SECONDS.toNanos(2);

    private final Segment segment;
    private final boolean hearsItself;
    private final Inbox inbox = new Inbox();
    private final Random babble = new Random(232);
    private SerialSettings settings;
    private long caughtUpTo;
    private @Nullable String failure;
    private @Nullable Thread reader;

    Adapter(Segment segment, SerialSettings settings, boolean hearsItself) {
        this.segment = segment;
        this.settings = settings;
        this.hearsItself = hearsItself;
        this.caughtUpTo = segment.now();
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) throws IOException {
        long start = segment.now();
        while (true) {
            long wait;
            synchronized (segment) {
                reader = null;
                checkAlive();
                long now = segment.now();
                catchUp(now);
                int count = inbox.take(buffer, now);
                if (count > 0 || now - start >= timeoutNanos) {
                    return count;
                }
                wait = Math.min(timeoutNanos - (now - start), nanosUntilNext(now));
                reader = Thread.currentThread();
            }
            segment.ticker().park(wait);
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        checkAlive();
        // Outside the lock and ahead of the instruments, so that a tap can wait, or set a fault for this very frame.
        segment.showTap(frame);
        synchronized (segment) {
            checkAlive();
            segment.change(() -> segment.carry(frame.clone(), settings, hearsItself, inbox));
        }
    }

    @Override
    public boolean configure(SerialSettings other) throws IOException {
        checkAlive();
        segment.change(() -> settings = other);
        return true;
    }

    @Override
    public void close() {
        segment.disconnect(this, "This connection to the simulated line is closed. Open another");
    }

    /** Whether bytes are already on their way. */
    boolean isExpecting() {
        synchronized (segment) {
            return !inbox.isEmpty();
        }
    }

    /** How long until there may be something to read, as things stand. */
    long nanosUntilNext(long now) {
        synchronized (segment) {
            long next = inbox.nextArrival();
            if (segment.babbleEnds() > now) {
                next = Math.min(next, nextMultiple(now, settings.wireNanos(1)));
            }
            for (Drop drop : segment.drops()) {
                if (isStreaming(drop)) {
                    next = Math.min(next, nextMultiple(now, STREAM_PERIOD));
                }
            }
            return Math.max(1, next - now);
        }
    }

    /** Queues what was sent unasked since the last time. The line has not changed in between. */
    void catchUp(long now) {
        if (now <= caughtUpTo) {
            return;
        }
        long from = Math.max(caughtUpTo, now - BACKLOG);
        caughtUpTo = now;
        long babbledTo = Math.min(now, segment.babbleEnds());
        if (babbledTo > from) {
            long perByte = settings.wireNanos(1);
            byte[] bytes = new byte[(int) (babbledTo / perByte - from / perByte)];
            babble.nextBytes(bytes);
            inbox.add(from, bytes, i -> 0);
            from = babbledTo;
        }
        long byteNanos = segment.byteNanos(settings);
        for (long tick = nextMultiple(from, STREAM_PERIOD); tick <= now; tick += STREAM_PERIOD) {
            for (Drop drop : segment.drops()) {
                if (isStreaming(drop)) {
                    segment.bringUpToDate(drop.instrument(), tick);
                    byte[] frame = Frames.seal(requireNonNull(drop.instrument().unasked()));
                    inbox.add(tick, frame, i -> (i + 1) * byteNanos);
                }
            }
        }
    }

    void wake() {
        if (reader != null) {
            LockSupport.unpark(reader);
        }
    }

    void fail(String why) {
        failure = why;
        wake();
    }

    private boolean isStreaming(Drop drop) {
        return drop.instrument().unasked() != null && drop.isInTouch(settings);
    }

    private void checkAlive() throws IOException {
        synchronized (segment) {
            if (failure != null) {
                throw new IOException(failure);
            }
        }
    }

    private static long nextMultiple(long after, long period) {
        return (after / period + 1) * period;
    }
}
