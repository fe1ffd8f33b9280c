package io.github.ldsmodbus.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.apache.camel.support.ScheduledPollConsumer;

/** A route whose consumer polls on the test's thread, one sweep at a time. */
public final class Stepper {
    /** What the route's error handler was given. */
    public final List<Throwable> failures = new CopyOnWriteArrayList<>();

    private final Readings readings = new Readings();
    private final ScheduledPollConsumer consumer;
    private volatile Predicate<Reading> rejected = reading -> false;

    Stepper(Rig rig, String options) {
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
        return readings.take();
    }

    /** The one reading of a sweep. */
    public Reading one() {
        List<Reading> swept = sweep();
        assertThat(swept).hasSize(1);
        return swept.get(0);
    }

    /** Makes the route fail on these readings from now on. */
    public void reject(Predicate<Reading> which) {
        rejected = which;
    }
}
