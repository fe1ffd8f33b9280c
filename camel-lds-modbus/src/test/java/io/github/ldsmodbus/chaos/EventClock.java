package io.github.ldsmodbus.chaos;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.Ticker;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * A virtual clock that also plays an application: whenever the line's thread waits, what is due runs. Work that may wait
 * has a thread of its own, for which the line's stands still. So one thread runs at a time, and a seed always gives the
 * same run.
 */
final class EventClock implements Ticker {

    private record Event(long time, long order, Runnable action) {}

    private static final class Actor extends Thread {
        Actor(Runnable work) {
            super(work, "chaos");
            setDaemon(true);
        }
    }

    private static final ExecutorService ACTORS = Executors.newCachedThreadPool(Actor::new);

    private final Semaphore backToTheLine = new Semaphore(0);
    private final Consumer<Throwable> onFailure;
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
    private volatile long now;
    private volatile boolean started;
    private long added;
    private int spawned;

    EventClock(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /** {@code action} must not wait. */
    void after(long nanos, Runnable action) {
        events.add(new Event(now + nanos, added++, action));
    }

    /** Starts work that may wait on this clock. */
    void spawn(Runnable work) {
        spawned++;
        after(0, () -> {
            ACTORS.execute(() -> {
                guarded(work);
                spawned--;
                backToTheLine.release();
            });
            backToTheLine.acquireUninterruptibly();
        });
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
        }
    }

    private void parkActor(long nanos) {
        Semaphore woken = new Semaphore(0);
        after(nanos, () -> {
            woken.release();
            backToTheLine.acquireUninterruptibly();
        });
        backToTheLine.release();
        woken.acquireUninterruptibly();
    }

    /**
     * Hands the clock over to the line's thread, and waits for the script to end. Once all else that was spawned has
     * ended too, {@code leave} must let go of the line. False if that never happens.
     */
    boolean play(Runnable script, Runnable leave) throws InterruptedException {
        BlockingQueue<Thread> lineThread = new LinkedBlockingQueue<>();
        spawn(script);
        whenQuiet(() -> {
            lineThread.add(Thread.currentThread());
            leave.run();
        });
        started = true;
        Thread ending = lineThread.poll(60, SECONDS);
        if (ending != null) {
            ending.join(SECONDS.toMillis(60));
        }
        return ending != null;
    }

    private void whenQuiet(Runnable action) {
        after(SECONDS.toNanos(1), () -> {
            if (spawned == 0) {
                action.run();
            } else {
                whenQuiet(action);
            }
        });
    }

    /** Lets time pass in which nothing runs, as in a long collection. */
    void pause(long nanos) {
        long end = now + nanos;
        now = end;
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void park(long nanos) {
        long end = now + Math.max(0, nanos);
        if (Thread.currentThread() instanceof Actor) {
            parkActor(end - now);
        } else if (events.isEmpty() || events.peek().time() > end) {
            now = end;
        } else {
            Event event = events.remove();
            now = Math.max(now, event.time());
            guarded(event.action());
        }
    }

    @Override
    public boolean rest(long nanos) {
        if (!started) {
            Thread.onSpinWait();
            return false;
        }
        long end = now + nanos;
        park(nanos);
        return now >= end;
    }
}
