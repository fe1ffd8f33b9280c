package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.bus.LineRegistry;
import io.github.ldsmodbus.internal.link.LineSettings;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.sim.internal.StandardSlave.Table;
import io.github.ldsmodbus.testkit.Distance;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.OneRequest;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import io.github.ldsmodbus.testkit.Timeline;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A doubt costs only the requests that it concerns, with default options. Times are the virtual clock's. */
class NeedlessWaitsTest {
    private static final String ALARMS = "01 04 00 02";
    private static final String DISTANCE = "01 04 00 04";

    private final VirtualTicker clock = new VirtualTicker();

    @ParameterizedTest
    @CsvSource({"TCP_DEVICE, 450, 450, 0.95", "TCP_DEVICE, 100, 600, 0.85", "DEVICE_SERVER, 600, 600, 0.95"})
    void aDistantDetectorIsReadAsOftenAsItsLinkAllows(LineKind kind, int low, int high, double share) {
        try (Rig rig = new Rig(clock, kind)) {
            new Distance(low, high).before(rig.wire, 1);
            rig.line.add("lds2000", 1);
            Timeline line = new Timeline(rig);

            line.watch("device=lds2000", 620);

            assertThat(line.of(ALARMS, 20, 620).size() * (0.52 + (low + high) / 2000.0) / 600)
                    .isGreaterThan(share);
        }
    }

    @Test
    void aQuickRouteDoesNotKeepAnothersLikeRequestWaitingForCopies() {
        try (Rig rig = new Rig(clock)) {
            rig.line.add("lds2000", 1);
            rig.poll("device=lds2000&points=cable1Leak&delay=20");
            await().until(() -> rig.takeFrames().size() > 3);

            assertThat(rig.read("device=lds2000&points=cable1Length")).containsEntry("cable1Length", 100.0);
        }
    }

    @Test
    void oneSlowReplyCostsADryDetectorNoWaitThenOrLater() {
        try (Rig rig = new Rig(clock, LineKind.TCP_DEVICE)) {
            rig.line.add("lds2000", 1);
            Timeline line = new Timeline(rig);
            line.at(10, () -> rig.wire.fetch(1).responseTime(Duration.ofMillis(300)));
            line.at(10.6, () -> rig.wire.fetch(1).responseTime(Duration.ofMillis(4)));

            line.watch("device=lds2000", 200);

            assertThat(line.longestGap(ALARMS, 0, 200)).isLessThan(1);
            assertThat(line.of("01 04 00 26", 10, 200)).hasSizeGreaterThan(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"SERIAL, true", "SERIAL, false", "TCP_DEVICE, true", "TCP_DEVICE, false"})
    void aCallerThatRepeatsWhatTheDetectorIgnoresDelaysALeakByUnderFiveSeconds(LineKind kind, boolean writes) {
        Request ignored = writes ? new Request.WriteSingle(1, 0x50, 1) : new Request.Read(1, 4, 3, 1);
        for (double wet = 20; wet < 25; wet += 0.7) {
            try (Rig rig = new Rig(new VirtualTicker(), kind);
                    LineClient caller =
                            LineRegistry.SHARED.join(rig.wire, LineSettings.DEFAULT, patience(kind), false)) {
                SimulatedDevice detector = rig.line.add("lds2000", 1);
                Timeline line = new Timeline(rig);
                line.at(1, () -> repeat(caller, ignored));
                line.at(wet, () -> detector.set("cable1LeakDistance", 12.3).set("cable1Leak", true));

                line.watch("device=lds2000", 40);

                double located = line.of(DISTANCE, wet, 40).get(0);
                assertThat(line.of(ALARMS, located, 40).get(0) - wet).isLessThan(5);
            }
        }
    }

    private static Timing patience(LineKind kind) {
        Timing serial = Timing.DEFAULT;
        return kind == LineKind.SERIAL
                ? serial
                : new Timing(serial.timeout(), serial.retries(), Duration.ofSeconds(3), serial.queueTimeout());
    }

    private static void repeat(LineClient caller, Request request) {
        var unused = OneRequest.send(caller, request).thenRun(() -> repeat(caller, request));
    }

    @ParameterizedTest
    @EnumSource(names = {"SERIAL", "TCP_DEVICE"})
    void anAlarmDoesNotWaitForItsLocation(LineKind kind) {
        try (Rig rig = new Rig(clock, kind)) {
            rig.line.add("lds2000", 1).set("cable1LeakDistance", 12.3).set("cable1Leak", true);
            CompletableFuture<Boolean> paged = new CompletableFuture<Boolean>().completeOnTimeout(false, 40, SECONDS);
            rig.onFrame(frame -> {
                if (frame.startsWith(DISTANCE) && !paged.isDone()) {
                    clock.advance(Duration.ofMillis(900));
                    paged.join();
                }
            });
            Events events = new Events();
            rig.routes(routes -> routes.from(rig.uri("device=lds2000&emit=alarms&initialDelay=0"))
                    .process(events));
            String id = rig.line.port() + "/1/cable1Leak";

            assertThat(events.await("raised " + id).location()).isNull();
            paged.complete(true);

            assertThat(events.await("updated " + id).location()).isEqualTo(12.3);
        }
    }

    @Test
    void manyRegistersOverAnUnevenLinkGetOneLineThatNamesTheCostAndACureThatWorks() {
        String registers = IntStream.range(0, 20)
                .mapToObj(n -> "register.r" + n + "=holding:" + 100 * n)
                .collect(joining("&"));
        try (Rig rig = new Rig(clock, LineKind.TCP_DEVICE)) {
            new Distance(100, 450).before(rig.wire, 1);
            StandardSlave meter = new StandardSlave("meter", 1);
            IntStream.range(0, 20).forEach(n -> meter.put(Table.HOLDING, 100 * n, n));
            rig.wire.attach(meter);
            Stepper route = rig.step(registers);

            String log = Logs.of(() -> route.sweepFor(Duration.ofMinutes(5)));

            assertThat(log.lines().filter(line -> line.contains("uneven times")))
                    .singleElement()
                    .asString()
                    .contains("WARN", "address 1", "waits 3500 ms", "guardTime=0");
            clock.advance(Duration.ofSeconds(10));
            long start = clock.nanos();
            assertThat(rig.read(registers + "&guardTime=0&timeout=1s")).containsEntry("r19", 19);
            assertThat(clock.nanos() - start).isLessThan(SECONDS.toNanos(20) * 450 / 1000);
        }
    }
}
