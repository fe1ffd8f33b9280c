package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.camel.Processor;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routes on a site of two simulated lines, in real time. */
class SiteRoutesTest {

    private static final String SITE = """
            tags: {building: DC1}
            lines:
              hall:
                port: %s
                devices:
                  under-floor:
                    device: lds2000
                    address: 2
                    tags: {room: 机房 "B"}
                    zones:
                      cable1LeakDistance:
                        - {name: Rack row 1, from: 0, to: 12}
                        - {name: CRAC 2, from: 12, to: 30}
                  radio: {device: lqt3051wl, address: 5, points: %s}
              roof:
                port: %s
                timeout: 50ms
                devices:
                  tank: {device: lc-rs, address: 1, delay: %s}
            """;

    @AutoClose
    private final SimulatedLine roof = SimulatedLine.named("site-roof");

    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    private final SimulatedDevice detector = rig.line.add("lds2000", 2);
    private final SimulatedDevice radio = rig.line.add("lqt3051wl", 5);
    private final SimulatedDevice tank = roof.add("lc-rs", 1);
    private String site;

    @TempDir
    Path folder;

    @BeforeEach
    void writeSite() throws IOException {
        write("pv1", "20ms");
    }

    private void write(String radioPoints, String tankDelay) throws IOException {
        String text = SITE.formatted(rig.line.port(), radioPoints, roof.port(), tankDelay);
        site = "ldsmodbus:site:file:" + Files.writeString(folder.resolve("site.yaml"), text) + "?";
    }

    private Events alarms(String options) {
        Events events = new Events();
        rig.routes(builder -> builder.from(site + "emit=alarms&initialDelay=0&delay=20" + options)
                .process(events));
        return events;
    }

    private static Predicate<Reading> of(String name) {
        return reading -> name.equals(reading.name());
    }

    @Test
    void oneRouteGivesEveryDevicesReadingsWithItsNameAndTags() throws Exception {
        rig.routes(
                builder -> builder.from(site + "initialDelay=0&repeatCount=1").to("mock:out"));
        MockEndpoint out = rig.camel.getEndpoint("mock:out", MockEndpoint.class);
        out.expectedHeaderValuesReceivedInAnyOrder(LdsModbusConstants.NAME, "under-floor", "radio", "tank");
        out.assertIsSatisfied();

        assertThat(out.getExchanges())
                .extracting(exchange -> exchange.getMessage().getBody(String.class))
                .anyMatch(json -> json.contains(
                        "\"error\":null,\"name\":\"under-floor\",\"building\":\"DC1\",\"room\":\"机房 \\\"B\\\"\","));
    }

    @Test
    void aLeakThatFlickersIsOnePageWithItsPlaceAndOneAllClear() {
        Events events = alarms("&points=cable1Length&name=under-floor");
        detector.set("cable1LeakDistance", 12.3).set("cable1Leak", true);
        assertThat(events.await("raised under-floor/cable1Leak"))
                .containsEntry("zone", "CRAC 2")
                .containsEntry("text", "Leak on cable 1 at 12.3 m (CRAC 2)")
                .containsEntry("building", "DC1");

        Readings readings = rig.pollUri(site + "name=under-floor");
        for (double distance : List.of(12.4, 12.2, 12.3)) {
            detector.set("cable1LeakDistance", distance);
            readings.next(reading -> Objects.equals(reading.get("cable1LeakDistance"), distance));
        }
        detector.set("cable1Leak", false);
        events.await("cleared under-floor/cable1Leak");

        assertThat(events.summaries()).hasSize(2);
    }

    @Test
    void anUnpluggedLineIsOnePageAndDelaysNoOtherLine() {
        Events events = alarms("");
        Readings readings = rig.pollUri(site + "name=roof");
        rig.line.unplug();
        events.await("raised hall/lineDown");

        tank.set("distance", 7);
        readings.next(reading -> reading.get("distance").equals(7));
        HealthCheck health = ((HealthCheckAware) rig.camel.getRoutes().get(0).getConsumer()).getHealthCheck();
        assertThat(health.call().getMessage().orElseThrow()).startsWith(rig.line.port() + " is down");

        rig.line.plugIn();
        events.await("cleared hall/lineDown");
        assertThat(events.summaries()).hasSize(2);
    }

    @Test
    void twoRoutesShareTheirPollsAndEitherCanStop() throws Exception {
        Readings one = rig.pollUri(site + "name=radio&delay=20");
        Readings other = rig.pollUri(site + "name=hall&delay=20");

        Reading shared = other.next(of("radio"));
        assertThat(one.next(reading -> !reading.time().isBefore(shared.time()))).isSameAs(shared);

        rig.camel.getRouteController().stopRoute(rig.camel.getRoutes().get(0).getId());
        radio.set("pv1", 3.5);
        assertThat(other.next(reading -> Objects.equals(reading.get("pv1"), 3.5))
                        .status())
                .isEqualTo("ok");
    }

    @Test
    void aRouteThatJoinsDoesNotWaitOutALongDelay() throws IOException {
        write("pv1", "1h");
        rig.pollUri(site + "name=tank").next();

        assertThat(rig.pollUri(site + "name=roof").next().name()).isEqualTo("tank");
    }

    @Test
    void aReadingRouteThatHangsHoldsUpNoAlarmAndAPagerThatHangsMissesNoLeak() {
        CountDownLatch release = new CountDownLatch(1);
        Semaphore hung = new Semaphore(0);
        Processor hangs = exchange -> {
            hung.release();
            release.await();
        };
        Events events = new Events();
        try {
            rig.routes(builder -> {
                builder.from(site + "initialDelay=0&delay=20").process(hangs);
                builder.from(site + "initialDelay=0&delay=20&emit=alarms")
                        .process(events)
                        .process(hangs);
            });
            await().until(() -> hung.availablePermits() == 1);
            detector.set("cable2Break", true);
            events.await("raised under-floor/cable2Break");

            for (boolean leak : List.of(true, false)) {
                detector.set("cable1Leak", leak);
                rig.takeFrames();
                AtomicInteger polls = new AtomicInteger();
                await().until(() ->
                        polls.addAndGet(Collections.frequency(rig.takeFrames(), "02 04 00 02 00 01 90 39")) > 2);
            }
        } finally {
            release.countDown();
        }
        events.await("raised under-floor/cable1Leak");
        events.await("cleared under-floor/cable1Leak");
    }

    @Test
    void aBulkReadDelaysADetectorByOneRequestAtATime() throws IOException {
        write("pv1-pv200", "1h");
        rig.wire.pace(true);
        Queue<String> addresses = new ConcurrentLinkedQueue<>();
        rig.onFrame(frame -> addresses.add(frame.substring(1, 2)));
        // Polls for alarms never wait for the route, so the order is the line's alone.
        rig.routes(builder -> builder.from(site + "name=hall&initialDelay=0&delay=0&emit=alarms")
                .stop());
        await().until(() -> Collections.frequency(addresses, "5") > 20);

        String order = String.join("", addresses);
        assertThat(order.substring(order.indexOf('2'))).contains("5").doesNotContain("555");
    }

    @Test
    void aLineThatCannotKeepUpSaysSoOnceWithTheFigures() throws IOException {
        VirtualTicker clock = new VirtualTicker();
        try (Rig virtual = new Rig(clock)) {
            virtual.wire.pace(true);
            Path file = Files.writeString(
                    folder.resolve("full.yaml"),
                    "lines:\n  full:\n    port: " + virtual.line.port() + "\n    devices:\n"
                            + IntStream.rangeClosed(1, 32)
                                    .mapToObj(n -> "      d" + n + ": {device: lds2000, address: " + n + "}\n")
                                    .collect(joining()));

            String log = Logs.of(() -> {
                virtual.routes(builder -> builder.from("ldsmodbus:site:file:" + file + "?emit=alarms&delay=200")
                        .to("mock:none"));
                await().until(() -> clock.nanos() > MINUTES.toNanos(5));
            });

            assertThat(log.lines().filter(line -> line.contains("cannot keep up")))
                    .singleElement()
                    .asString()
                    .containsPattern(
                            "The line full .* polled every [78]\\d\\d ms on average where their delays ask for 200 ms");
        }
    }

    @Test
    void aProducerAndPollEnrichTakeAName() {
        rig.routes(builder -> builder.from("direct:now").pollEnrich(site + "name=TANK"));
        rig.template.sendBody(site + "name=radio", Map.of("alarmLow", -5));

        assertThat(radio.get("alarmLow")).isEqualTo(-5);
        assertThat(rig.template.requestBody("direct:now", "", Reading.class))
                .containsEntry("name", "tank")
                .containsEntry("building", "DC1")
                .containsEntry("distance", 1250);
        assertThat(rig.template.requestBody(site + "operation=describe&name=hall", null, String.class))
                .contains("\"name\":\"under-floor\",\"line\":\"hall\"", "{\"name\":\"CRAC 2\",\"from\":12,\"to\":30}")
                .doesNotContain("tank");
        assertThatThrownBy(() -> rig.template.sendBody(site + "name=radio", Map.of("busAddress", 9)))
                .hasStackTraceContaining("allowCommissioning=true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from | name=tnak                        | Did you mean 'tank'?
            from | address=2                        | address is set in the site file
            from | points=pv1                       | under-floor: 'pv1' is no point
            from | backoffMultiplier=2              | keeps its own pace
            from | remind=1m                        | no effect without emit=alarms
            from | emit=change&deadband.distanse=1  | Did you mean 'distance'?
            to   | verify=true                      | Add name= with one of: under-floor, radio, tank
            to   | name=roof                        | Add name= with one of: tank
            to   | name=tank&emit=alarms            | emit=alarms is for from()
            to   | operation=scan                   | takes a port
            """)
    void aWrongOptionFailsAtStart(String side, String options, String message) {
        assertThatThrownBy(() -> rig.routes(builder -> {
                    if (side.equals("from")) {
                        builder.from(site + options).to("mock:out");
                    } else {
                        builder.from("direct:in").to(site + options);
                    }
                }))
                .hasStackTraceContaining(message);
    }

    @Test
    void threadsGrowWithLinesAndEndWithTheRoute() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        rig.pollUri(site + "delay=20").next();

        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(
                        thread -> !before.contains(thread) && thread.getName().contains("ldsmodbus"))
                .as("two lines, the watchdog, the timer, and a few of the pool")
                .hasSizeBetween(4, 8);
        rig.camel.getRouteController().stopAllRoutes();
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(
                        thread -> !before.contains(thread) && thread.getName().contains("ldsmodbus")));
    }
}
