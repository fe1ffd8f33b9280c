package io.github.ldsmodbus.chaos;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.DefaultShutdownStrategy;
import org.apache.camel.spi.ThreadPoolFactory;
import org.apache.camel.spi.ThreadPoolProfile;

/** A Camel context whose thread pools run on an {@link EventClock}. The component is the one that users run. */
final class VirtualCamel implements ThreadPoolFactory, AutoCloseable {
    final CamelContext context;
    /** That of the present run. */
    EventClock clock;

    BooleanSupplier someRouteWaits;
    /** What Camel's shutdown strategy says, whose own waits are in real time. */
    boolean stopTimedOut;

    VirtualCamel() {
        context = new DefaultCamelContext(false);
        context.disableJMX();
        context.getExecutorServiceManager().setThreadPoolFactory(this);
        context.getExecutorServiceManager().setShutdownAwaitTermination(1000);
        context.setShutdownStrategy(new DefaultShutdownStrategy() {
            @Override
            public boolean isTimeoutOccurred() {
                return stopTimedOut;
            }
        });
        context.start();
    }

    /** Writes a site's file and reloads it. Gives why that was refused, or null. It never waits. */
    Exception reload(Path site, String text) {
        try {
            Files.writeString(site, text);
            Endpoint endpoint = context.getEndpoint("ldsmodbus:site:file:" + site + "?operation=reload");
            endpoint.createProducer().process(endpoint.createExchange());
            return null;
        } catch (Exception e) {
            return e;
        }
    }

    @Override
    public ExecutorService newCachedThreadPool(ThreadFactory threads) {
        return new Pool(() -> true);
    }

    @Override
    public ExecutorService newThreadPool(ThreadPoolProfile profile, ThreadFactory threads) {
        return new Pool(() -> someRouteWaits.getAsBoolean());
    }

    @Override
    public ScheduledExecutorService newScheduledThreadPool(ThreadPoolProfile profile, ThreadFactory threads) {
        return new Pool(() -> !profile.getId().endsWith("timer"));
    }

    @Override
    public void close() {
        context.stop();
    }

    private final class Pool extends ScheduledThreadPoolExecutor {
        private final BooleanSupplier mayWait;

        Pool(BooleanSupplier mayWait) {
            super(0);
            this.mayWait = mayWait;
        }

        @Override
        public void execute(Runnable task) {
            // Changing threads is most of what a run costs.
            clock.after(0, () -> {
                if (mayWait.getAsBoolean()) {
                    clock.spawn(task);
                } else {
                    task.run();
                }
            });
        }

        @Override
        public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long first, long delay, TimeUnit unit) {
            Schedule schedule = new Schedule();
            repeat(schedule, task, unit.toNanos(first), unit.toNanos(delay));
            return schedule;
        }

        private void repeat(Schedule schedule, Runnable task, long wait, long delay) {
            clock.after(wait, () -> {
                if (!schedule.isCancelled() && !isShutdown()) {
                    execute(() -> {
                        task.run();
                        repeat(schedule, task, delay, delay);
                    });
                }
            });
        }
    }

    private static final class Schedule extends CompletableFuture<Void> implements ScheduledFuture<Void> {
        @Override
        public long getDelay(TimeUnit unit) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int compareTo(Delayed other) {
            throw new UnsupportedOperationException();
        }
    }
}
