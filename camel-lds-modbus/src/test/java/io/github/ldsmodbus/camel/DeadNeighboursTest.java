package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.ConverterSettings;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What silent devices may cost in time, with default options. Times are the virtual clock's. */
class DeadNeighboursTest {
    private static final String FIRST_ALARMS = "01 04 00 02";

    private final VirtualTicker clock = new VirtualTicker();

    private Rig detectors(LineKind kind, int count) {
        Rig rig = new Rig(clock, kind);
        rig.wire.pace(true);
        IntStream.rangeClosed(1, count).forEach(address -> rig.line.add("lds2000", address));
        return rig;
    }

    private static List<?> scan(Rig rig, String addresses) {
        return rig.call("operation=scan&address=" + addresses, null).getBody(List.class);
    }

    private static void kill(Rig rig, int first, int last) {
        IntStream.rangeClosed(first, last)
                .forEach(address -> rig.line.device(address).offline(true));
    }

    /** {@code TCP_DEVICE} stands for a gateway that never answers for an absent unit. Its first silence takes 3.5 s. */
    @ParameterizedTest
    @CsvSource({"SERIAL, 2.5", "DEVICE_SERVER, 2.5", "TCP_DEVICE, 5"})
    void whenHalfDieTheOthersHaveTheirTurnsBetweenTheTries(LineKind kind, double atFirst) {
        try (Rig rig = detectors(kind, 32)) {
            Timeline line = new Timeline(rig);
            line.at(10, () -> kill(rig, 17, 32));

            line.watch("device=lds2000&address=1-32", 300);

            assertThat(line.longestGap(FIRST_ALARMS, 10, 100)).isLessThan(atFirst);
            assertThat(line.longestGap(FIRST_ALARMS, 100, 300)).isLessThan(1.3);
            assertThat(line.longestGap("20 ", 100, 300)).isLessThan(30);
        }
    }

    @Test
    void timeoutsInARowNeitherReopenTheLineAgainAndAgainNorCancelTheBackOffs() {
        try (Rig rig = detectors(LineKind.DEVICE_SERVER, 32)) {
            Timeline line = new Timeline(rig);
            int[] opened = new int[2];
            line.at(10, () -> kill(rig, 2, 32));
            line.at(200, () -> opened[0] = rig.wire.faults().opened());
            line.at(490, () -> opened[1] = rig.wire.faults().opened());

            line.watch("device=lds2000&address=1-32&delay=10000", 500);

            assertThat(opened[1]).isEqualTo(opened[0]);
            assertThat(line.of("20 ", 200, 500)).hasSizeBetween(10, 20);
        }
    }

    @Test
    void whenAllDieTheFirstIsGivenUpOnceEachHasBeenTried() {
        try (Rig rig = detectors(LineKind.SERIAL, 32)) {
            Timeline line = new Timeline(rig);
            line.at(10, () -> kill(rig, 1, 32));

            line.watch("device=lds2000&address=1-32", 40);

            // A device is given up after its probe, which asks for a cable's length.
            assertThat(IntStream.rangeClosed(1, 32))
                    .anyMatch(address -> line.of("%02X 04 00 26".formatted(address), 10, 10 + 32 * 0.52 + 3)
                                    .size()
                            == 2);
        }
    }

    @Test
    void fourThatWereNeverThereSoonLeaveTheLineToTheOthers() {
        try (Rig rig = detectors(LineKind.SERIAL, 28)) {
            Timeline line = new Timeline(rig);

            line.watch("device=lds2000&address=1-32&delay=0", 40);

            long inVain = IntStream.rangeClosed(29, 32)
                    .map(address -> line.of("%02X ".formatted(address), 15, 40).size())
                    .sum();
            assertThat(1 - inVain * 0.52 / 25).isGreaterThan(0.85);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 13, 20, 27, 45})
    void oneThatReturnsIsNoticedWithinItsDelayOrThirtySeconds(int delay) {
        try (Rig rig = detectors(LineKind.SERIAL, 2)) {
            Timeline line = new Timeline(rig);
            line.at(1, () -> kill(rig, 2, 2));

            line.watch("device=lds2000&address=1-2&delay=" + 1000 * delay, 900);

            // A poll that fails takes a timeout, and its delay begins then.
            assertThat(line.longestGap("02 ", 100, 900)).isLessThan(Math.max(30, delay + 1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TCP_DEVICE", "CONVERTER"})
    void aReadOfASilentDeviceBehindAGatewayFailsWithinFiveSeconds(LineKind kind) {
        try (Rig rig = detectors(kind, 1)) {
            rig.routes(routes -> routes.from("direct:ask").pollEnrich(rig.uri("device=lds2000&address=2"), 5000));

            Exchange asked = rig.template.send("direct:ask", exchange -> {});

            assertThat(asked.getException()).isInstanceOf(NoReplyException.class);
            assertThat(clock.nanos()).isLessThan(SECONDS.toNanos(5));
        }
    }

    @Test
    void aCallerWhoseTimeIsUpLearnsThatTheDeviceIsSilent() {
        try (Rig rig = detectors(LineKind.TCP_DEVICE, 1)) {
            String uri = rig.uri("device=lds2000&address=2");
            rig.send("device=lds2000&address=2&operation=read", null);
            CompletableFuture<Boolean> gaveUp = new CompletableFuture<Boolean>().completeOnTimeout(false, 30, SECONDS);
            rig.onFrame(frame -> gaveUp.join());
            rig.routes(routes -> routes.from("direct:ask").pollEnrich(uri, 100));

            Exchange asked = rig.template.send("direct:ask", exchange -> {});
            gaveUp.complete(true);

            assertThat(asked.getException())
                    .isInstanceOf(NoReplyException.class)
                    .hasMessageContaining("address 2", "in 100 ms");
        }
    }

    @Test
    void threeEmptyAddressesBehindASilentGatewayAreScannedInTenSeconds() {
        try (Rig rig = detectors(LineKind.TCP_DEVICE, 1)) {
            assertThat(scan(rig, "2-4")).isEmpty();

            assertThat(clock.nanos()).isLessThan(SECONDS.toNanos(10));
        }
    }

    @Test
    void aScanReopensAConnectionThatHasGoneDeafWhileIdle() {
        try (Rig rig = detectors(LineKind.DEVICE_SERVER, 0)) {
            rig.line.add("lds2000", 12);
            rig.read("device=lds2000&address=12");
            rig.wire.faults().deafUntilReopened();
            clock.advance(Duration.ofHours(1));

            assertThat(scan(rig, "1-12")).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void aScanFindsADeviceBehindASilentGatewayThatAbsentUnitsKeepBusy(int repeats) {
        for (int address = 2; address <= 12; address++) {
            try (Rig rig = detectors(LineKind.CONVERTER, 0)) {
                rig.wire.converter(
                        ConverterSettings.TYPICAL.withRepeats(repeats).silent());
                rig.line.add("lds2000", address);

                assertThat(scan(rig, "1-12"))
                        .as("at %d", address)
                        .singleElement()
                        .asString()
                        .contains("address=" + address, "lds2000");
            }
        }
    }
}
