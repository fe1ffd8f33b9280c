package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.support.service.ServiceSupport;
import org.apache.camel.util.concurrent.ThreadPoolRejectedPolicy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Consumers share threads, and yet no route can hold up another. */
class RouteThreadsTest {
    private static final int ROUTES = 150;

    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    private void routes(Processor processor) {
        rig.routes(builder -> {
            for (int address = 1; address <= ROUTES; address++) {
                builder.from(rig.uri("device=js-dw&initialDelay=0&delay=60000&address=" + address))
                        .process(processor);
            }
        });
    }

    @Test
    void aRouteBetweenPollsHoldsNoThread() {
        int before = Thread.getAllStackTraces().size();
        Set<Object> polled = ConcurrentHashMap.newKeySet();

        routes(exchange -> polled.add(exchange.getFromRouteId()));

        await().atMost(60, SECONDS).until(() -> polled.size() == ROUTES);
        await().atMost(90, SECONDS)
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces()).hasSizeLessThan(before + 40));
    }

    @Test
    void routesThatHangKeepNoOtherFromItsReadings() throws InterruptedException {
        CountDownLatch hanging = new CountDownLatch(ROUTES);
        CountDownLatch release = new CountDownLatch(1);
        try {
            routes(exchange -> {
                hanging.countDown();
                release.await();
            });

            assertThat(hanging.await(60, SECONDS)).isTrue();
            Readings other = rig.poll("device=lc-rs&address=200");
            assertThat(other.next()).containsEntry("status", "ok");
        } finally {
            release.countDown();
        }
    }

    @Test
    void aConsumerThatFailsToStartTakesNoThreadFromAnother() throws Exception {
        Bystander other = new Bystander();
        Consumer failing = consumer(1, new Unstartable());

        assertThatThrownBy(failing::start).hasMessageContaining("cannot start");

        other.assertStillPolls();
    }

    @Test
    void aRouteThatHangsAfterItsConsumerHasStoppedKeepsNoOtherFromItsReadings() throws Exception {
        Bystander other = new Bystander();
        AtomicReference<Consumer> own = new AtomicReference<>();
        CountDownLatch stopped = new CountDownLatch(1);
        Semaphore release = new Semaphore(0);
        own.set(consumer(1, exchange -> {
            own.get().stop();
            stopped.countDown();
            release.acquireUninterruptibly();
        }));
        try {
            own.get().start();
            assertThat(stopped.await(60, SECONDS)).isTrue();

            other.assertStillPolls();
        } finally {
            release.release();
        }
    }

    @Test
    void jmxShowsThePoolsForAsLongAsARouteRuns() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName pools =
                new ObjectName("org.apache.camel:context=" + rig.camel.getManagementName() + ",type=threadpools,*");
        rig.poll("device=js-dw").next();

        assertThat(server.queryNames(pools, null))
                .extracting(name -> name.getKeyProperty("name"))
                .contains("\"ldsmodbus-routes\"", "\"ldsmodbus-timer\"");

        rig.camel.getRouteController().stopAllRoutes();
        assertThat(server.queryNames(pools, null))
                .noneMatch(name -> name.toString().contains("ldsmodbus"));
    }

    @Test
    void aProfileLimitsThePoolAndRoutesThenTakeTurnsButNeverOnALinesThread() {
        rig.camel
                .getExecutorServiceManager()
                .registerThreadPoolProfile(new ThreadPoolProfileBuilder("ldsmodbus")
                        .maxPoolSize(1)
                        .rejectedPolicy(ThreadPoolRejectedPolicy.CallerRuns)
                        .build());
        Set<String> threads = ConcurrentHashMap.newKeySet();
        Set<Object> polled = ConcurrentHashMap.newKeySet();

        routes(exchange -> {
            threads.add(Thread.currentThread().getName());
            polled.add(exchange.getFromRouteId());
        });

        await().atMost(60, SECONDS).until(() -> polled.size() == ROUTES);
        assertThat(threads).singleElement().asString().startsWith("Camel");
    }

    private Consumer consumer(int address, Processor processor) throws Exception {
        return rig.camel
                .getEndpoint(rig.uri("device=js-dw&initialDelay=0&delay=10&address=" + address))
                .createConsumer(processor);
    }

    /** A route that polls all the while. */
    private final class Bystander {
        private final AtomicInteger readings = new AtomicInteger();

        Bystander() {
            rig.routes(builder -> builder.from(rig.uri("device=js-dw&initialDelay=0&delay=10&address=2"))
                    .process(exchange -> readings.incrementAndGet()));
            assertStillPolls();
        }

        void assertStillPolls() {
            int before = readings.get();
            await().atMost(20, SECONDS).until(() -> readings.get() > before + 5);
        }
    }

    private static final class Unstartable extends ServiceSupport implements Processor {
        @Override
        protected void doStart() {
            throw new IllegalStateException("This processor cannot start.");
        }

        @Override
        public void process(Exchange exchange) {}
    }
}
