package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.util.concurrent.ThreadPoolRejectedPolicy;
import org.jspecify.annotations.Nullable;

/**
 * The threads on which a component's routes get their messages, and the timer of its consumers. A route has a thread only
 * while it has work, and never waits for one that another route holds.
 */
public final class RouteThreads {
    /** Whatever is due by time alone is noticed within this time. */
    private static final long TICK = MILLISECONDS.toNanos(100);

    private static final String PROFILE = "ldsmodbus";

    private @Nullable Pools pools;

    /** Runs {@code tick}, which must return at once, until {@link Pools#leave}. */
    synchronized Pools join(CamelContext context, Runnable tick) {
        if (pools == null || pools.ticks.isEmpty()) {
            pools = new Pools(context.getExecutorServiceManager());
        }
        pools.ticks.add(tick);
        return pools;
    }

    /** They last from the first consumer's start to the last one's stop. */
    final class Pools implements Executor {
        final ScheduledExecutorService timer;

        private final ExecutorServiceManager manager;
        private final ExecutorService workers;
        private final List<Runnable> ticks = new CopyOnWriteArrayList<>();
        private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
        private final AtomicBoolean workerIsComing = new AtomicBoolean();

        private Pools(ExecutorServiceManager manager) {
            this.manager = manager;
            this.workers = manager.newThreadPool("ldsmodbus-routes", "ldsmodbus", profile(manager));
            this.timer = manager.newSingleThreadScheduledExecutor("ldsmodbus-timer", "ldsmodbus timer");
            var unused = timer.scheduleWithFixedDelay(this::tick, TICK, TICK, NANOSECONDS);
        }

        /** Unless the user's profile says otherwise there is no limit, since so many hung routes would stop all others. */
        private static ThreadPoolProfile profile(ExecutorServiceManager manager) {
            ThreadPoolProfile own = manager.getThreadPoolProfile(PROFILE);
            ThreadPoolProfile profile = own == null ? new ThreadPoolProfile(PROFILE) : own.clone();
            profile.setPoolSize(requireNonNullElse(profile.getPoolSize(), 1));
            profile.setMaxPoolSize(requireNonNullElse(profile.getMaxPoolSize(), Integer.MAX_VALUE));
            profile.setMaxQueueSize(requireNonNullElse(profile.getMaxQueueSize(), 0));
            // Camel's default would run a route on a line's thread.
            profile.setRejectedPolicy(ThreadPoolRejectedPolicy.Abort);
            return profile;
        }

        @Override
        public void execute(Runnable turn) {
            waiting.add(turn);
            callWorker();
        }

        /** One at a time, or a thousand lines that finish together would start a thousand threads. */
        private void callWorker() {
            if (!waiting.isEmpty() && workerIsComing.compareAndSet(false, true)) {
                try {
                    workers.execute(this::work);
                } catch (RejectedExecutionException atItsLimit) {
                    workerIsComing.set(false);
                }
            }
        }

        private void work() {
            workerIsComing.set(false);
            for (Runnable turn = waiting.poll(); turn != null; turn = waiting.poll()) {
                // This route may hang.
                callWorker();
                turn.run();
            }
        }

        private void tick() {
            callWorker();
            ticks.forEach(Runnable::run);
        }

        void leave(Runnable tick) {
            synchronized (RouteThreads.this) {
                if (ticks.remove(tick) && ticks.isEmpty()) {
                    manager.shutdown(timer);
                    manager.shutdown(workers);
                }
            }
        }
    }
}
