package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.throttling.ThrottlingExceptionRoutePolicy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What steers a consumer from outside: scheduler options, route policies and interrupts. */
class ConsumerControlTest {
    private static final String PASSIVE = "device=lc-rs&passive=true";

    @AutoClose
    private final Rig rig = new Rig();

    @AutoClose
    private final Rig real = new Rig(Ticker.SYSTEM);

    private final Readings readings = new Readings();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "backoffErrorThreshold=2",
                "backoffIdleThreshold=2",
                "backoffErrorThreshold=2&backoffIdleThreshold=9"
            })
    void pollsThatNoDeviceAnswersBackOff(String threshold) {
        rig.line.add("js-dw", 1).offline(true);
        Stepper route = rig.step("device=js-dw&emitOffline=true&backoffMultiplier=3&" + threshold);

        assertThat(Stream.generate(() -> route.sweep().size()).limit(5)).containsExactly(1, 1, 0, 0, 1);
    }

    @Test
    void oneDeadDeviceBacksNoOtherOff() {
        rig.line.add("js-dw", 1).offline(true);
        rig.line.add("js-dw", 2);
        Stepper route = rig.step("device=js-dw&address=1,2&backoffMultiplier=3&backoffErrorThreshold=1");

        assertThat(Stream.generate(() -> route.one().address()).limit(4)).containsExactly(2, 2, 2, 2);
    }

    @Test
    void greedyOverridesNeitherTheDelayNorTheRepeatCount() {
        Stepper route = rig.step("device=js-dw&greedy=true&repeatCount=2");

        assertThat(Stream.generate(() -> route.sweep().size()).limit(3)).containsExactly(1, 1, 0);
    }

    @Test
    void aRouteThatLeavesTheInterruptFlagSetCutsNoPollShort() {
        Stepper route = rig.step("device=js-dw&address=1-3");
        route.reject(reading -> {
            Thread.currentThread().interrupt();
            return false;
        });

        int sent = route.sweep().size();

        assertThat(Thread.interrupted()).isFalse();
        assertThat(sent).isEqualTo(3);
    }

    @Test
    void aPassiveRouteOutlivesTheInterruptFlag() {
        real.line.add("lc-rs", 1).set("mode", "continuous");
        AtomicBoolean inherited = new AtomicBoolean();
        real.routes(builder -> builder.from(real.uri(PASSIVE)).process(readings).process(exchange -> {
            inherited.compareAndSet(false, Thread.currentThread().isInterrupted());
            Thread.currentThread().interrupt();
        }));

        assertThat(Stream.generate(() -> readings.next().status()).limit(3)).hasSize(3);
        assertThat(inherited).isFalse();
    }

    @Test
    void aThrottlingPolicySuspendsAndResumesAPassiveRouteWithoutStoppingIt() {
        real.line.add("lc-rs", 1).set("mode", "continuous");
        AtomicBoolean failed = new AtomicBoolean();
        real.routes(builder -> builder.from(real.uri(PASSIVE))
                .routePolicy(new ThrottlingExceptionRoutePolicy(1, 50, 100, null))
                .process(exchange -> {
                    if (!failed.getAndSet(true)) {
                        throw new IOException("the database is away");
                    }
                })
                .process(readings));

        assertThat(Stream.generate(readings::next).limit(3)).hasSize(3);

        assertThat(real.wire.faults().opened()).isOne();
    }

    @Test
    void aSuspendedPassiveRouteSendsNothing() throws Exception {
        real.line.add("lc-rs", 1).set("mode", "continuous");
        AtomicInteger sent = new AtomicInteger();
        real.routes(builder -> builder.from(real.uri(PASSIVE)).routeId("listen").process(exchange -> {
            ServiceHelper.suspendService(real.camel.getRoute("listen").getConsumer());
            sent.incrementAndGet();
        }));
        ShutdownAware consumer = (ShutdownAware) real.camel.getRoute("listen").getConsumer();
        await().until(() -> sent.get() > 0 && consumer.getPendingExchangesSize() == 0);
        int heardBefore = sent.get();

        Readings neighbour = real.poll(PASSIVE);
        assertThat(Stream.generate(neighbour::next).limit(3)).hasSize(3);

        assertThat(sent).hasValue(heardBefore);
    }

    @Test
    void aPassiveRouteCanStopAndStartItsOwnConsumer() {
        real.line.add("lc-rs", 1).set("mode", "continuous");
        AtomicBoolean restarted = new AtomicBoolean();
        AtomicBoolean interrupted = new AtomicBoolean();
        real.routes(builder -> builder.from(real.uri(PASSIVE))
                .routeId("listen")
                .process(exchange -> {
                    if (!restarted.getAndSet(true)) {
                        Consumer consumer = real.camel.getRoute("listen").getConsumer();
                        consumer.stop();
                        // Camel interrupts a thread that it has waited for in vain.
                        interrupted.set(Thread.interrupted());
                        consumer.start();
                    }
                })
                .process(readings));

        assertThat(Stream.generate(readings::next).limit(2)).hasSize(2);
        assertThat(interrupted).isFalse();
    }
}
