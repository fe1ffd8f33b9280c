package io.github.ldsmodbus.chaos;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.InvalidRequestException;
import io.github.ldsmodbus.LdsModbusException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.ShutdownRunningTask;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.support.DefaultConsumer;

/** A consumer of the component with a route that has moods. It is steered as Camel steers it, in virtual time. */
abstract class ChaosRoute implements Processor, ExceptionHandler {
    enum Mood {
        QUICK,
        SLOW,
        HANGS,
        FAILS
    }

    final Promises promises;
    final EventClock clock;
    Mood mood = Mood.QUICK;
    boolean paused = true;

    private final VirtualCamel camel;
    private final Random random;
    private final String uri;
    private final DefaultConsumer consumer;
    /** What it is waiting for, by any key. A pause voids it all. */
    private final Map<Object, Runnable> expected = new HashMap<>();

    private int run;
    private boolean inExchange;
    private boolean hasFailed;

    ChaosRoute(VirtualCamel camel, Promises promises, Random random, String uri) {
        this.camel = camel;
        this.promises = promises;
        this.clock = promises.clock;
        this.random = random;
        this.uri = uri;
        try {
            consumer = (DefaultConsumer) camel.context.getEndpoint(uri).createConsumer(this);
        } catch (Exception e) {
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
        consumer.setExceptionHandler(this);
    }

    /** A start makes the component forget what it has sent. */
    void started() {}

    abstract void arrived(Object body);

    void left(Object body, boolean taken) {}

    /** Whether it has taken all that it is known to have been given since its start. */
    boolean hasAll() {
        return true;
    }

    /** Whether it has caught up with the plant, now that the trouble is over. */
    boolean isUpToDate(long calmSince) {
        return true;
    }

    final void expect(Object key, long nanos, String what) {
        arrivedFor(key);
        if (!paused) {
            expected.put(key, promises.within(nanos, what + " of " + uri));
        }
    }

    final void arrivedFor(Object key) {
        Runnable kept = expected.remove(key);
        if (kept != null) {
            kept.run();
        }
    }

    @Override
    public final void process(Exchange exchange) throws IOException, InterruptedException {
        Object body = exchange.getMessage().getBody();
        int own = run;
        promises.check(!inExchange, "two exchanges at once");
        inExchange = true;
        arrived(body);
        boolean taken = false;
        try {
            behave();
            taken = true;
        } finally {
            if (own == run) {
                inExchange = false;
                hasFailed |= !taken;
                left(body, taken);
            }
        }
    }

    private void behave() throws IOException, InterruptedException {
        if (mood == Mood.SLOW) {
            sleep(MILLISECONDS.toNanos(random.nextInt(1500)));
        }
        while (mood == Mood.HANGS) {
            sleep(SECONDS.toNanos(1));
        }
        if (mood == Mood.FAILS) {
            throw new IOException("the database is away");
        }
    }

    private void sleep(long nanos) throws InterruptedException {
        clock.park(nanos);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    final void start() {
        run++;
        inExchange = false;
        hasFailed = false;
        paused = false;
        started();
        consumer.start();
    }

    /** As a route policy does, and Camel first of all. */
    void suspend() {
        paused = true;
        expected.values().forEach(Runnable::run);
        expected.clear();
        consumer.suspend();
    }

    final void resume() {
        paused = false;
        consumer.resume();
    }

    /** The steps of Camel's shutdown strategy, with a timeout of 3 s. */
    final void finish(boolean suspendOnly) {
        ShutdownAware aware = (ShutdownAware) consumer;
        aware.deferShutdown(ShutdownRunningTask.CompleteCurrentTaskOnly);
        for (int second = 0; second < 3 && aware.getPendingExchangesSize() > 0; second++) {
            clock.park(SECONDS.toNanos(1));
        }
        camel.stopTimedOut = aware.getPendingExchangesSize() > 0;
        aware.prepareShutdown(suspendOnly, camel.stopTimedOut);
    }

    final void stop() {
        consumer.stop();
        promises.check(inExchange || hasFailed || hasAll(), "a stop lost what was read for " + uri);
    }

    final void calmDown() {
        mood = Mood.QUICK;
        long now = clock.nanos();
        // A change that has failed is tried again only after the next poll.
        promises.eventually(
                hasFailed ? promises.timeFor(8) : SECONDS.toNanos(5), "what was waiting for " + uri, this::hasAll);
        promises.eventually(promises.timeFor(100), "the plant's state for " + uri, () -> isUpToDate(now));
    }

    @Override
    public final void handleException(Throwable failure) {
        boolean ours = failure instanceof IOException || failure instanceof InterruptedException;
        promises.check(
                ours || (failure instanceof LdsModbusException && !(failure instanceof InvalidRequestException)),
                failure);
    }

    @Override
    public final void handleException(String message, Throwable failure) {
        handleException(failure);
    }

    @Override
    public final void handleException(String message, Exchange exchange, Throwable failure) {
        handleException(failure);
    }
}
