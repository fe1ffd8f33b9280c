package io.github.ldsmodbus.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Cluster;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Gate;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.RouteController;
import org.apache.camel.support.service.ServiceSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every form of consumer promises its route, on real threads and in real time. Each form has two sensors. */
abstract class ConsumerContract {
    static final String SENSOR = "classpath:profiles/wet-sensor.yaml";
    private static final int WET = 0x8000;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    final Rig rig = new Rig(Ticker.SYSTEM);
    final RouteController routes = rig.camel.getRouteController();
    final Gate gate = new Gate();
    final Readings readings = new Readings();
    final Events events = new Events();
    private final MeterRegistry meters = new SimpleMeterRegistry();

    @TempDir
    Path folder;

    /** This form's URI for the sensors at 1 and 2, up to where further options go. */
    abstract String uri() throws IOException;

    @BeforeEach
    void addSensors() {
        rig.camel.getRegistry().bind("meters", meters);
        rig.line.add("lc-rs", 1).set("distance", 0);
        rig.line.add("lc-rs", 2).set("distance", 0);
    }

    @AfterEach
    void close() {
        gate.open();
        rig.close();
    }

    final void route(String id, String options, Processor... steps) throws IOException {
        String uri = uri() + (options.isEmpty() ? "" : options + "&") + (options.contains("delay=") ? "" : "delay=20&")
                + "initialDelay=0";
        rig.routes(builder -> {
            RouteDefinition route = builder.from(uri).routeId(id);
            Stream.of(steps).forEach(route::process);
        });
    }

    /** Sets a sensor, and waits until the meters show that it was read, whatever the route is doing. */
    final void setAndAwaitRead(int address, int distance) {
        rig.line.device(address).set("distance", distance);
        await().atMost(PATIENCE).pollInterval(10, MILLISECONDS).until(isRead(address, distance));
    }

    final Callable<Boolean> isRead(int address, int distance) {
        return () -> {
            Gauge gauge = meters.find("ldsmodbus.device.value")
                    .tags("point", "distance", "address", String.valueOf(address))
                    .gauge();
            return gauge != null && gauge.value() == distance;
        };
    }

    final void awaitEvents(String... kindsAndAddresses) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(events.all())
                        .filteredOn(event -> event.alarm().equals("wet"))
                        .extracting(event -> event.event() + " " + event.address())
                        .startsWith(kindsAndAddresses));
    }

    /** The distances that sensor 1 gave the route, up to the given one. */
    private List<Object> distancesUntil(int last) {
        List<Object> distances = new ArrayList<>();
        while (!distances.contains(last)) {
            distances.add(readings.next(reading -> reading.address() == 1).get("distance"));
        }
        return distances;
    }

    static Processor failing(int times) {
        AtomicInteger tries = new AtomicInteger();
        return exchange -> {
            if (tries.incrementAndGet() <= times) {
                throw new IOException("the pager is away");
            }
        };
    }

    @Test
    void aPagerThatHangsMissesNoLeakThatComesAndGoes() throws IOException {
        rig.line.device(1).set("distance", WET);
        route("a", "emit=alarms", events, gate);
        gate.awaitReached();

        setAndAwaitRead(2, WET);
        setAndAwaitRead(2, 0);
        gate.open();

        awaitEvents("raised 1", "raised 2", "cleared 2");
    }

    @Test
    void anEventIsRetriedAndRemindedOfWhateverTheDelay() throws IOException {
        rig.line.device(1).set("distance", WET);

        route("a", "emit=alarms&remind=200ms&delay=3600000", failing(1), events);

        awaitEvents("raised 1", "reminder 1", "reminder 1");
    }

    @Test
    void aSlowRouteOfChangesLosesNoStateAndSkipsOldNumbers() throws IOException {
        route("a", "emit=change", gate, readings);
        setAndAwaitRead(1, 0);
        gate.awaitReached();

        for (int distance : List.of(WET, 1, 2, 3, 4)) {
            setAndAwaitRead(1, distance);
        }
        gate.open();

        assertThat(distancesUntil(4)).startsWith(0, WET, 1).doesNotContain(2);
    }

    @Test
    void aRouteThatHangsDelaysNoOtherAndGetsNoBacklogFromIt() throws IOException {
        route("hung", "", gate, readings);
        gate.awaitReached();
        Readings quick = new Readings();
        route("quick", "emitOffline=false", quick);

        Instant from = quick.next().time();
        quick.next(reading -> reading.time().isAfter(from.plusSeconds(2)));
        rig.line.device(1).set("distance", 7);
        gate.open();

        List<Reading> before = Stream.generate(readings::next)
                .takeWhile(reading -> !reading.get("distance").equals(7))
                .toList();
        assertThat(before)
                .filteredOn(reading -> reading.time().isBefore(from.plusMillis(1500)))
                .as("the one in the route, and at most one of each sensor")
                .hasSizeLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "change", "alarms"})
    void aStopDeliversWhatWasRead(String emit) throws Exception {
        List<Object> addresses = new ArrayList<>();
        hangWithBothRead(emit, exchange -> addresses.add(exchange.getMessage().getHeader("CamelLdsModbusAddress")));

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(() -> unchecked(() -> routes.stopRoute("a")));
        await().until(() -> !consumer().isStarted());
        gate.open();

        assertThat(stopped).succeedsWithin(PATIENCE);
        assertThat(addresses).contains(1, 2);
    }

    /** As {@code master:} does when its node loses the lead. */
    @Test
    void soDoesAStopOfTheConsumerAlone() throws Exception {
        hangWithBothRead("always", readings);

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(consumer()::stop);
        await().until(() -> !consumer().isStarted());
        gate.open();

        assertThat(stopped).succeedsWithin(PATIENCE);
        assertThat(readings.take()).extracting(Reading::address).contains(1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "change", "alarms"})
    void aStopThatRunsOutOfTimeLogsWhatWasLeftAndEndsTheExchange(String emit) throws Exception {
        hangWithBothRead(emit, exchange -> {});

        String log = Logs.of(() -> unchecked(() -> routes.stopRoute("a", 100, MILLISECONDS)));

        assertThat(log.lines()).anyMatch(line -> line.matches(".*WARN.* stopped .*\"address\":[12].*"));
        await().until(() -> rig.camel.getInflightRepository().size() == 0);
    }

    private void hangWithBothRead(String emit, Processor end) throws IOException {
        rig.line.device(1).set("distance", WET);
        rig.line.device(2).set("distance", WET);
        route("a", "delay=3600000&emit=" + emit, gate, end);
        setAndAwaitRead(1, WET);
        setAndAwaitRead(2, WET);
        gate.awaitReached();
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "change"})
    void aSuspendedRouteOfReadingsSendsNoRequestAndResumesWithFreshOnes(String emit) throws Exception {
        route("a", "emit=" + emit, readings);
        readings.next();
        routes.suspendRoute("a");
        // The request that was under way may still come.
        await().during(300, MILLISECONDS).until(() -> rig.takeFrames().isEmpty());
        readings.take();
        rig.line.device(1).set("distance", 7);

        await().during(700, MILLISECONDS)
                .failFast(() -> !rig.takeFrames().isEmpty() || !readings.take().isEmpty())
                .until(() -> true);
        routes.resumeRoute("a");

        assertThat(distancesUntil(7)).containsExactly(7);
    }

    @Test
    void aSuspendedRouteCanBeStartedAndThenLetsGoOfItsLine() throws Exception {
        route("a", "", readings);
        routes.suspendRoute("a");
        readings.take();

        routes.startRoute("a");
        readings.next();
        routes.stopRoute("a");

        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void underMasterALineThatIsDownShowsOnTheLeaderAlone() throws Exception {
        HealthCheckRegistry registry = HealthCheckRegistry.get(rig.camel);
        registry.register(registry.resolveById("consumers"));
        Cluster cluster = new Cluster("node");
        rig.camel.addService(cluster);
        rig.line.unplug();
        String uri = "master:line:" + uri() + "initialDelay=0";
        rig.routes(builder -> builder.from(uri).routeId("a").process(readings));
        assertThat(readiness().getState()).isEqualTo(HealthCheck.State.UP);

        cluster.lead(true);
        await().atMost(30, SECONDS)
                .untilAsserted(
                        () -> assertThat(readiness().getMessage().orElse("")).contains("is unplugged"));
        assertThat(readiness().getState()).isEqualTo(HealthCheck.State.DOWN);

        cluster.lead(false);
        assertThat(readiness().getState()).isEqualTo(HealthCheck.State.UP);
    }

    @Test
    void underMasterAStopLetsTheExchangeFinishAndLogsTheRest() throws Exception {
        Cluster cluster = new Cluster("node");
        rig.camel.addService(cluster);
        String uri = "master:line:" + uri() + "initialDelay=0";
        AtomicBoolean finished = new AtomicBoolean();
        rig.routes(builder -> builder.from(uri).routeId("a").process(exchange -> {
            gate.process(exchange);
            finished.set(true);
        }));
        cluster.lead(true);
        setAndAwaitRead(1, 0);
        setAndAwaitRead(2, 0);
        gate.awaitReached();

        String log = Logs.of(() -> {
            CompletableFuture<Void> stopped = CompletableFuture.runAsync(() -> unchecked(() -> routes.stopRoute("a")));
            await().until(() -> meters.find("ldsmodbus.line.requests").meter() == null
                    && !consumer().isStarted());
            gate.open();
            stopped.join();
        });

        assertThat(finished).isTrue();
        assertThat(log).contains("stopped before it took");
    }

    private HealthCheck.Result readiness() {
        return HealthCheckHelper.invokeReadiness(rig.camel, "full").stream()
                .filter(result -> result.getCheck().getId().equals("consumer:a"))
                .findFirst()
                .orElseThrow();
    }

    private ServiceSupport consumer() {
        return (ServiceSupport) rig.camel.getRoute("a").getConsumer();
    }

    private interface Control {
        void run() throws Exception;
    }

    private static void unchecked(Control control) {
        try {
            control.run();
        } catch (Exception e) {
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
    }

    /** For the forms that go on reading while their route is busy or suspended, which are all but those on Camel's scheduler. */
    abstract static class SelfPaced extends ConsumerContract {
        @Test
        void aSuspendedAlarmRouteKeepsWatchingAndItsEventsWait() throws Exception {
            route("a", "emit=alarms", events);
            routes.suspendRoute("a");

            setAndAwaitRead(1, WET);
            setAndAwaitRead(1, 0);
            assertThat(events.all()).isEmpty();
            routes.resumeRoute("a");

            awaitEvents("raised 1", "cleared 1");
        }

        @Test
        void aSlowRouteGetsFewerReadingsAndFreshOnes() throws IOException {
            route("a", "", readings, gate);
            gate.awaitReached();
            readings.take();

            setAndAwaitRead(1, 1);
            setAndAwaitRead(1, 2);
            await().during(500, MILLISECONDS).until(isRead(1, 2));
            gate.open();

            assertThat(readings.next(reading -> reading.address() == 1)).containsEntry("distance", 2);
        }
    }
}
