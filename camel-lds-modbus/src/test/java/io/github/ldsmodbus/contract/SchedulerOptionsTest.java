package io.github.ldsmodbus.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Gate;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultPollingConsumerPollStrategy;
import org.apache.camel.support.DefaultScheduledPollConsumerScheduler;
import org.apache.camel.support.ScheduledPollConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Camel's scheduler options mean the same on a port and on a site. */
@ParameterizedClass
@ValueSource(strings = {"port", "site"})
class SchedulerOptionsTest {
    @Parameter
    String form;

    @TempDir
    Path folder;

    @AutoClose
    private final Rig rig = new Rig();

    private final Readings readings = new Readings();

    private ScheduledPollConsumer route(Rig on, String options, Processor end) {
        String site =
                "lines: {hall: {port: '%s', devices: {a: {device: lc-rs, address: 1}, b: {device: lc-rs, address: 2}}}}"
                        .formatted(on.line.port());
        on.routes(builder -> builder.from(
                        form.equals("port")
                                ? on.uri("device=lc-rs&address=1,2&" + options)
                                : "ldsmodbus:site:file:" + Files.writeString(folder.resolve("site.yaml"), site) + "?"
                                        + options)
                .routeId("a")
                .process(end));
        return (ScheduledPollConsumer) on.camel.getRoute("a").getConsumer();
    }

    /** When the first device, which takes 100 ms to answer, is first asked three times, in tenths of a second. */
    private List<Long> times(String options) {
        rig.wire.pace(true);
        rig.line.add("lc-rs", 1);
        rig.line.add("lc-rs", 2);
        rig.wire.fetch(1).responseTime(Duration.ofMillis(100));
        List<Long> times = new CopyOnWriteArrayList<>();
        rig.onFrame(frame -> {
            if (frame.startsWith("01") && times.size() < 3) {
                times.add(NANOSECONDS.toMillis(rig.wire.ticker().nanos()) / 100);
            }
        });
        route(rig, "emit=change&" + options, readings);
        await().until(() -> times.size() == 3);
        return times;
    }

    @Test
    void aFixedDelayCountsFromTheEndOfAPollInItsTimeUnit() {
        assertThat(times("timeUnit=SECONDS&initialDelay=3&delay=2")).containsExactly(30L, 51L, 72L);
    }

    @Test
    void aFixedRateCountsFromItsStart() {
        assertThat(times("useFixedDelay=false&delay=2000")).containsExactly(10L, 30L, 50L);
    }

    @Test
    void repeatCountGivesEvenASlowRouteEveryReading() {
        try (Gate gate = new Gate()) {
            route(rig, "repeatCount=3&delay=2000", exchange -> {
                gate.process(exchange);
                readings.process(exchange);
            });
            gate.awaitReached();
        }

        assertThat(Stream.generate(readings::next).limit(6))
                .extracting(Reading::address)
                .containsExactlyInAnyOrder(1, 1, 1, 2, 2, 2);
        assertThat(rig.takeFrames()).hasSize(6);
        await().during(Duration.ofMillis(300))
                .failFast(() -> !rig.takeFrames().isEmpty())
                .until(() -> readings.take().isEmpty());
    }

    @Test
    void nothingIsPolledUntilTheSchedulerIsStarted() {
        ScheduledPollConsumer consumer = route(rig, "startScheduler=false&initialDelay=0&delay=0", readings);
        assertThat(consumer.isSchedulerStarted()).isFalse();
        assertThat(rig.wire.faults().opened()).isZero();

        consumer.startScheduler();

        assertThat(Stream.generate(readings::next).limit(4))
                .extracting(Reading::address)
                .containsExactly(1, 2, 1, 2);
    }

    @Test
    void aSchedulerOfOnesOwnSetsThePaceWithItsProperties() {
        DefaultScheduledPollConsumerScheduler own = new DefaultScheduledPollConsumerScheduler();
        rig.camel.getRegistry().bind("own", own);

        route(rig, "initialDelay=3600000&scheduler=#own&scheduler.initialDelay=0&scheduler.delay=7", readings);

        assertThat(Stream.generate(readings::next).limit(4))
                .extracting(Reading::address)
                .containsExactly(1, 2, 1, 2);
        assertThat(own.getDelay()).isEqualTo(7);
    }

    @Test
    void readingsGoThroughTheRouteOnAPoolOfOnesOwn() {
        ScheduledExecutorService own = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "own"));
        rig.camel.getRegistry().bind("own", own);
        List<String> threads = new CopyOnWriteArrayList<>();
        try {
            route(
                    rig,
                    "scheduledExecutorService=#own&initialDelay=0&delay=1&repeatCount=3",
                    exchange -> threads.add(Thread.currentThread().getName()));

            await().untilAsserted(() -> assertThat(threads).hasSize(6).containsOnly("own"));
        } finally {
            own.shutdownNow();
        }
    }

    @Test
    void aPollStrategySurroundsEachRoundAndItsExchanges() {
        List<String> steps = new CopyOnWriteArrayList<>();
        rig.camel.getRegistry().bind("own", new DefaultPollingConsumerPollStrategy() {
            @Override
            public boolean begin(Consumer consumer, Endpoint endpoint) {
                steps.add("begin");
                return steps.size() > 1;
            }

            @Override
            public void commit(Consumer consumer, Endpoint endpoint, int polled) {
                steps.add("commit " + polled);
            }
        });

        route(rig, "pollStrategy=#own&initialDelay=0&delay=1&repeatCount=2", exchange -> steps.add("exchange"));

        await().untilAsserted(
                        () -> assertThat(steps).containsExactly("begin", "begin", "exchange", "exchange", "commit 2"));
    }

    @Test
    void aRoundInWhichNoDeviceAnswersIsAnEmptyMessage() {
        rig.line.unplug();
        List<Boolean> empty = new CopyOnWriteArrayList<>();

        route(
                rig,
                "sendEmptyMessageWhenIdle=true&initialDelay=0&delay=0",
                exchange -> empty.add(exchange.getMessage().getBody() == null));

        await().untilAsserted(() -> assertThat(empty).hasSizeGreaterThan(1).containsOnly(true));
    }

    @Test
    void runLoggingLevelLogsEachRound() {
        String log = Logs.of(() -> {
            route(rig, "runLoggingLevel=INFO&initialDelay=0", readings);
            readings.next();
        });

        assertThat(log).contains("Scheduled task started on");
    }

    @Test
    void aDeviceThatIsSlowToFailHoldsUpNoRoundOfCamelsScheduler() {
        try (Rig real = new Rig(Ticker.SYSTEM)) {
            real.line.add("lc-rs", 1);

            route(
                    real,
                    "backoffMultiplier=2&backoffIdleThreshold=9&initialDelay=0&delay=10&timeout=100ms&guardTime=1h&points=distance,firmware",
                    readings);

            assertThat(Stream.generate(readings::next).limit(2))
                    .extracting(Reading::address)
                    .containsExactly(1, 1);
        }
    }
}
