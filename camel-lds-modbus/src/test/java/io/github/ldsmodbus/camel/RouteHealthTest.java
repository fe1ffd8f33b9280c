package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Rig;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A route that does not take what is found for it. The line has the real time, which a test can put forward. */
class RouteHealthTest {
    private static final class Clock implements Ticker {
        private final AtomicLong ahead = new AtomicLong();

        void advance(Duration time) {
            ahead.addAndGet(time.toNanos());
        }

        @Override
        public long nanos() {
            return SYSTEM.nanos() + ahead.get();
        }

        @Override
        public void park(long nanos) {
            SYSTEM.park(nanos);
        }
    }

    private final Clock clock = new Clock();

    @AutoClose
    private final Rig rig = new Rig(clock);

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final CountDownLatch released = new CountDownLatch(1);
    private final AtomicInteger tries = new AtomicInteger();

    @BeforeEach
    void leak() {
        rig.camel.getRegistry().bind("meters", meters);
        rig.line.add("lds2000", 1).set("cable1Leak", true);
    }

    @AfterEach
    void release() {
        released.countDown();
    }

    private void start(String emit, boolean hangs) {
        rig.routes(routes -> routes.from(rig.uri("device=lds2000&initialDelay=0&timeout=100s&emit=" + emit))
                .routeId("pager")
                .errorHandler(routes.noErrorHandler())
                .process(exchange -> {
                    tries.incrementAndGet();
                    if (hangs) {
                        released.await();
                    } else if (released.getCount() > 0) {
                        throw new IOException("the pager is away");
                    }
                }));
        await().until(() -> tries.get() > 0);
    }

    private HealthCheck.Result health() {
        return ((HealthCheckAware) rig.camel.getRoute("pager").getConsumer())
                .getHealthCheck()
                .call();
    }

    private double meter(String name) {
        return meters.get("ldsmodbus.route.events." + name)
                .tag("route", "pager")
                .gauge()
                .value();
    }

    @ParameterizedTest
    @CsvSource({"alarms, false", "alarms, true", "change, false"})
    void anEventThatHasWaitedAMinuteIsDownUntilItIsTaken(String emit, boolean hangs) {
        start(emit, hangs);
        clock.advance(Duration.ofSeconds(30));
        assertThat(health().getState()).isEqualTo(HealthCheck.State.UP);

        clock.advance(Duration.ofSeconds(30));

        assertThat(health().getState()).isEqualTo(HealthCheck.State.DOWN);
        assertThat(health().getMessage().orElseThrow()).contains("An event has waited 6", "route pager");
        assertThat(meter("waiting")).isOne();
        assertThat(meter("age")).isBetween(60.0, 70.0);
        assertThat(rig.call("operation=status", null).getBody(String.class)).contains("An event has waited");
        release();
        await().until(() -> {
            clock.advance(Duration.ofSeconds(1));
            return health().getState() == HealthCheck.State.UP;
        });
        assertThat(meter("waiting") + meter("age")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "always&backoffMultiplier=2&backoffIdleThreshold=9", "change"})
    void aRouteOfReadingsThatHangsIsDownOnceItsPollsWouldBeStale(String emit) {
        start(emit, true);
        clock.advance(Duration.ofSeconds(2));
        assertThat(health().getState()).isEqualTo(HealthCheck.State.UP);

        clock.advance(Duration.ofSeconds(30));

        assertThat(health().getMessage().orElseThrow()).contains("The route pager has been in one exchange for 3");
        assertThat(health().getState()).isEqualTo(HealthCheck.State.DOWN);
        release();
        await().until(() -> health().getState() == HealthCheck.State.UP);
    }
}
