package io.github.ldsmodbus.examples.kafkapostgres;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.Route;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.MainListenerSupport;
import org.apache.camel.support.ScheduledPollConsumer;

/** Lets the polls under way reach the outbox before Camel stops, which would interrupt them in the middle of a write. */
final class FinishPolls extends MainListenerSupport {
    @Override
    public void beforeStop(BaseMainSupport main) {
        List<ScheduledPollConsumer> consumers = main.getCamelContext().getRoutes().stream()
                .filter(route -> route.getEndpoint().getEndpointUri().startsWith("ldsmodbus:"))
                .map(Route::getConsumer)
                .filter(ScheduledPollConsumer.class::isInstance)
                .map(ScheduledPollConsumer.class::cast)
                .toList();
        consumers.forEach(ScheduledPollConsumer::suspend);
        long start = System.nanoTime();
        while (consumers.stream().anyMatch(ScheduledPollConsumer::isPolling)
                && System.nanoTime() - start < SECONDS.toNanos(10)) {
            LockSupport.parkNanos(MILLISECONDS.toNanos(10));
        }
    }
}
