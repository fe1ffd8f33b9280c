package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.AttachedDevice;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.sim.internal.StandardSlave.Table;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every poll, read and write ends, whatever other routes do. Starvation is a race between threads, which a virtual clock
 * would hide, so those tests run in real time.
 */
@Timeout(60)
class EveryPollEndsTest {
    @TempDir
    Path folder;

    private String device(String yaml) throws IOException {
        return "device=file:" + Files.writeString(folder.resolve("profile.yaml"), yaml);
    }

    @ParameterizedTest
    @ValueSource(strings = {"delay=500", "points=alarm&delay=500"})
    void aRouteWhoseTimeoutIsTooShortHidesNoLeakFromAnother(String hasty) {
        try (Rig rig = new Rig(Ticker.SYSTEM)) {
            rig.line.add("lds2000", 1);
            rig.wire.fetch(1).responseTime(Duration.ofMillis(150));
            SimulatedDevice detector = rig.line.add("lds2000", 2);
            rig.poll("device=lds2000&timeout=100ms&emitOffline=true&" + hasty).next();
            Readings patient = rig.poll("device=lds2000&address=1,2&delay=2000");
            patient.next(reading -> reading.address() == 2);

            detector.set("cable1Leak", true);

            assertThat(patient.next(Readings::showsLeak).address()).isEqualTo(2);
        }
    }

    @Test
    void aReadOfADeadDeviceThatARouteAlsoPollsFailsInTime() {
        try (Rig rig = new Rig(Ticker.SYSTEM)) {
            rig.line.add("lds2000", 1).offline(true);
            rig.poll("device=lds2000&timeout=200ms&emitOffline=true").next();

            CompletableFuture<Exception> read = CompletableFuture.supplyAsync(
                    () -> rig.send("device=lds2000&points=cable1Length&operation=read&queueTimeout=3s", null)
                            .getException());

            assertThat(read).succeedsWithin(Duration.ofSeconds(15)).isInstanceOf(LdsModbusException.class);
        }
    }

    @Test
    void aCallerThatKeepsRepeatingAnIgnoredWriteLeavesPollsTheirShare() throws Exception {
        String writer = device("""
                name: with-reset
                extends: lds2000
                points:
                  reset: {table: holding, register: 0x50, writeOnly: true}
                """);
        try (Rig rig = new Rig(Ticker.SYSTEM)) {
            SimulatedDevice detector = rig.line.add("lds2000", 1);
            Readings readings = rig.poll("device=lds2000&delay=200");
            readings.next();
            AtomicBoolean repeating = new AtomicBoolean(true);
            AtomicInteger sent = new AtomicInteger();
            rig.onFrame(frame -> sent.addAndGet(frame.startsWith("01 06 00 50") ? 1 : 0));
            Thread caller = new Thread(() -> {
                while (repeating.get()) {
                    rig.send(writer, Map.of("reset", 1));
                }
            });
            caller.start();
            try {
                await().atMost(Duration.ofSeconds(20)).until(() -> sent.get() >= 2);

                detector.set("cable1Leak", true);

                assertThat(readings.next(Readings::showsLeak).status()).isEqualTo("ok");
            } finally {
                repeating.set(false);
                caller.join();
            }
        }
    }

    @Test
    void aProfileThatLeavesOutTheFirstChannelSilencesNoConsumer() throws IOException {
        String concentrator = device("""
                name: without-pv1
                extends: lqt3051wl
                points:
                  pv1: {default: false}
                """);
        try (Rig rig = new Rig()) {
            SimulatedDevice late = rig.line.add("lqt3051wl", 1).offline(true);
            rig.line.add("lqt3051wl", 2);
            Stepper route = rig.step(concentrator + "&address=1,2&emitOffline=true");

            assertThat(route.sweep())
                    .extracting(reading -> reading.address() + " " + reading.status())
                    .containsExactlyInAnyOrder("1 offline", "2 ok");
            assertThat(route.sweepFor(Duration.ofSeconds(20)))
                    .filteredOn(reading -> reading.address() == 2)
                    .hasSizeGreaterThan(3)
                    .allMatch(Readings::isOk);

            late.offline(false);
            assertThat(route.sweepUntil(
                            reading -> reading.address() == 1 && Readings.isOk(reading), Duration.ofSeconds(30)))
                    .containsKey("pv2")
                    .doesNotContainKey("pv1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBusyDeviceIsWaitedForAndRead(LineKind kind) {
        try (Rig rig = new Rig(new VirtualTicker(), kind)) {
            rig.wire.pace(true);
            AttachedDevice meter = rig.wire.attach(new StandardSlave("meter", 1).put(Table.HOLDING, 0, 42));
            meter.busyFor(Duration.ofMillis(300));

            assertThat(rig.read("register.a=holding:0"))
                    .containsEntry("status", "ok")
                    .containsEntry("a", 42);
        }
    }
}
