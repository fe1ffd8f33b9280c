package io.github.ldsmodbus.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.support.ScheduledPollConsumer;

/** A route that the test fires, as a cron scheduler would. The feeds and the mailbox are those of every route. */
public final class Stepper {
    /** What the route's error handler was given. */
    public final List<Throwable> failures = new CopyOnWriteArrayList<>();

    private final Readings readings = new Readings();
    private final ScheduledPollConsumer consumer;
    private final Ticker clock;
    private volatile Predicate<Reading> rejected = reading -> false;

    Stepper(Rig rig, String options) {
        clock = rig.wire.ticker();
        String id = "stepper" + System.identityHashCode(this);
        rig.routes(builder -> builder.from(rig.uri(options + "&startScheduler=false&delay=1001"))
                .routeId(id)
                .onException(Exception.class)
                .logExhausted(false)
                .process(exchange -> failures.add(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class)))
                .end()
                .process(exchange -> {
                    if (rejected.test(exchange.getMessage().getBody(Reading.class))) {
                        throw new IOException("the database is away");
                    }
                })
                .process(readings));
        consumer = (ScheduledPollConsumer) rig.camel.getRoute(id).getConsumer();
    }

    /** Polls every address once, and gives what reached the end of the route. */
    public List<Reading> sweep() {
        consumer.run();
        // Changes and alarms go through the route on other threads.
        long deadline = System.nanoTime() + SECONDS.toNanos(20);
        while (((ShutdownAware) consumer).getPendingExchangesSize() > 0) {
            assertThat(System.nanoTime()).as("the route's time").isLessThan(deadline);
            LockSupport.parkNanos(50_000);
        }
        return readings.take();
    }

    /** The one reading of a sweep. */
    public Reading one() {
        List<Reading> swept = sweep();
        assertThat(swept).hasSize(1);
        return swept.get(0);
    }

    /** Sweeps for so long on the line's clock, with a second between sweeps, and gives all the readings. */
    public List<Reading> sweepFor(Duration time) {
        return sweepFor(time, Duration.ofSeconds(1));
    }

    public List<Reading> sweepFor(Duration time, Duration delay) {
        List<Reading> all = new ArrayList<>();
        for (long end = clock.nanos() + time.toNanos(); clock.nanos() < end; clock.park(delay.toNanos())) {
            all.addAll(sweep());
        }
        return all;
    }

    /** Sweeps likewise until a reading passes the test, and fails unless that is within the time. */
    public Reading sweepUntil(Predicate<Reading> wanted, Duration within) {
        List<Reading> last = List.of();
        for (long end = clock.nanos() + within.toNanos(); clock.nanos() < end; clock.park(SECONDS.toNanos(1))) {
            List<Reading> swept = sweep();
            for (Reading reading : swept) {
                if (wanted.test(reading) && clock.nanos() <= end) {
                    return reading;
                }
            }
            last = swept.isEmpty() ? last : swept;
        }
        throw new AssertionError("The awaited reading did not come within " + within + ". The last were " + last);
    }

    /** Makes the route fail on these readings from now on. */
    public void reject(Predicate<Reading> which) {
        rejected = which;
    }
}
