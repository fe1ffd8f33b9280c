package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.github.ldsmodbus.internal.device.Selection;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.spi.ScheduledPollConsumerScheduler;
import org.apache.camel.support.DefaultScheduledPollConsumerScheduler;
import org.apache.camel.support.ScheduledPollConsumer;
import org.jspecify.annotations.Nullable;

/** Polls an endpoint's devices on Camel's schedule. */
final class LdsModbusConsumer extends ScheduledPollConsumer {
    /** With a longer delay, a poll that was left to the next sweep would be later than one that was waited for. */
    private static final long CARRY_OVER_MILLIS = 1000;
    /** The least time between sweeps that never touch the line, which would otherwise spin. */
    private static final long IDLE_MILLIS = 200;

    private final LdsModbusEndpoint endpoint;
    private final Options options;
    private final Selection selection;
    private final Emitter emitter;
    /** A poll from before a stop may still be in its route when the next one starts. */
    private final ReentrantLock sweeping = new ReentrantLock();

    private volatile @Nullable LineUse use;
    private volatile @Nullable Sweeper sweeper;
    private boolean ownScheduler;

    LdsModbusConsumer(LdsModbusEndpoint endpoint, Processor processor, Options options) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        this.options = options;
        this.selection = options.selection();
        this.emitter = new Emitter(this, options, selection);
        setHealthCheck(LineHealthCheck.ofConsumer(this, endpoint, () -> use, emitter));
    }

    @Override
    protected void afterConfigureScheduler(ScheduledPollConsumerScheduler scheduler, boolean newScheduler) {
        ownScheduler = !(scheduler instanceof DefaultScheduledPollConsumerScheduler);
    }

    @Override
    protected void doStart() throws Exception {
        if (getDelay() == 0) {
            // As fast as the wire allows. An executor refuses a delay of 0.
            setInitialDelay(getTimeUnit().toMicros(getInitialDelay()));
            setTimeUnit(MICROSECONDS);
            setDelay(1);
        }
        LineUse started = new LineUse(endpoint.getComponent(), options, options.addresses, true);
        use = started;
        sweeper = new Sweeper(started.lease, selection, options.addresses);
        try {
            super.doStart();
        } catch (Exception e) {
            release();
            throw e;
        }
    }

    @Override
    protected void doStop() throws Exception {
        try {
            super.doStop();
        } finally {
            release();
        }
    }

    private void release() {
        LineUse ending = use;
        use = null;
        sweeper = null;
        if (ending != null) {
            ending.close();
        }
        // A poll that is under way, perhaps on this very thread, does this when it ends.
        if (!sweeping.isHeldByCurrentThread() && sweeping.tryLock()) {
            try {
                emitter.reset();
            } finally {
                sweeping.unlock();
            }
        }
    }

    @Override
    protected int poll() {
        Sweeper current = sweeper;
        if (current == null) {
            return 0;
        }
        long delay = getTimeUnit().toMillis(getDelay());
        sweeping.lock();
        try {
            Sweeper.Tally tally =
                    current.sweep(!ownScheduler && delay <= CARRY_OVER_MILLIS && getRepeatCount() == 0, result -> {
                        if (sweeper == current) {
                            emitter.accept(result);
                        }
                    });
            if (!tally.usedLine() && delay < IDLE_MILLIS) {
                Thread.sleep(IDLE_MILLIS - delay);
            }
            // Not the number sent: a quiet device must not look idle to Camel's back-off, and be polled less.
            return tally.answered();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return 0;
        } catch (Error e) {
            // It would end polling for good.
            throw new RuntimeCamelException(e);
        } finally {
            if (sweeper != current) {
                emitter.reset();
            }
            sweeping.unlock();
        }
    }
}
