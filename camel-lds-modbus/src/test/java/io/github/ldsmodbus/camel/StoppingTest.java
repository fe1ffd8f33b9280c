package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Gate;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Repeats;
import io.github.ldsmodbus.testkit.Rig;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.camel.ShutdownRunningTask;
import org.apache.camel.spi.ShutdownAware;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    @ParameterizedTest
    @ValueSource(strings = {"address=1-4&delay=0", "passive=true"})
    void aGracefulStopNeverInterruptsAReadingInItsRoute(String options) throws Exception {
        IntStream.rangeClosed(1, 4).forEach(address -> rig.line.add("lc-rs", address));
        rig.line.device(1).set("mode", options.startsWith("passive") ? "continuous" : "poll");
        Semaphore begun = new Semaphore(0);
        AtomicInteger interrupted = new AtomicInteger();
        rig.routes(builder -> builder.from(rig.uri("device=lc-rs&initialDelay=0&requestGap=1ms&" + options))
                .routeId("poll")
                .process(exchange -> {
                    begun.release();
                    // Stands for a write to a file, which an interrupt would break off.
                    LockSupport.parkNanos(MICROSECONDS.toNanos(500));
                    interrupted.addAndGet(Thread.currentThread().isInterrupted() ? 1 : 0);
                }));

        for (int i = 0; i < (options.startsWith("passive") ? 5 : Repeats.of(30, 150)); i++) {
            assertThat(begun.tryAcquire(20, SECONDS)).isTrue();
            rig.camel.getRouteController().stopRoute("poll");
            begun.drainPermits();
            rig.camel.getRouteController().startRoute("poll");
        }

        assertThat(interrupted).hasValue(0);
    }

    @Test
    void aPollThatEndsWhileASlowRouteIsStoppingIsDelivered() throws Exception {
        Semaphore wire = new Semaphore(1);
        rig.onFrame(frame -> wire.acquireUninterruptibly());
        Readings readings = new Readings();
        try (Gate gate = new Gate()) {
            rig.routes(builder -> builder.from(rig.uri("device=lc-rs&address=1,2&initialDelay=0&delay=60000"))
                    .routeId("poll")
                    .process(gate)
                    .process(readings));
            gate.awaitReached();
            await().until(wire::hasQueuedThreads);
            ShutdownAware consumer = (ShutdownAware) rig.camel.getRoute("poll").getConsumer();

            consumer.deferShutdown(ShutdownRunningTask.CompleteCurrentTaskOnly);
            wire.release(1_000_000);

            await().until(() -> consumer.getPendingExchangesSize() == 2);
        }
        assertThat(List.of(readings.next(), readings.next()))
                .extracting(Reading::address)
                .containsExactly(1, 2);
    }

    @Test
    void aRouteThatWasSuspendedMidSweepResumesWithFreshReadings() throws Exception {
        SimulatedDevice sensor = rig.line.add("lc-rs", 1).set("distance", 1);
        Semaphore wire = new Semaphore(0);
        rig.onFrame(frame -> wire.acquireUninterruptibly());
        Readings readings = rig.poll("device=lc-rs");
        String route = rig.camel.getRoutes().get(0).getId();
        await().until(wire::hasQueuedThreads);

        rig.camel.getRouteController().suspendRoute(route);
        wire.release(1_000_000);
        rig.read("device=lc-rs");
        sensor.set("distance", 2);
        rig.camel.getRouteController().resumeRoute(route);

        assertThat(readings.next()).containsEntry("distance", 2);
    }
}
