package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.InvalidRequestException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.WriteFailedException;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedDevice.Write;
import io.github.ldsmodbus.sim.SimulatedLine;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.Wire;
import io.github.ldsmodbus.testkit.Rig;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommissioningTest {
    @AutoClose
    private final Rig rig = new Rig();

    private Message commission(String device, String json) {
        return rig.call("allowCommissioning=true&device=" + device, json);
    }

    private List<String> writeFrames() {
        return rig.takeFrames().stream()
                .filter(frame -> frame.matches(".. (06|10) .*"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            js-dw     | {"busAddress": 2}   | 01 06 00 00 00 02 08 0B, 02 06 FF FF 00 00 89 DD
            js-dw     | {"baudRate": 19200} | 01 06 00 01 00 04 D9 C9, 01 06 FF FF 00 00 89 EE
            lc-rs     | {"baudRate": 9600}  | 01 06 00 83 00 00 78 22, 01 06 00 84 25 80 D2 D3, 01 06 00 80 00 00 88 22
            lc-rs     | {"busAddress": 2}   | 01 06 00 85 00 02 19 E2, 01 06 00 80 00 00 88 22
            lqt3051wl | {"busAddress": 2}   | 01 10 00 01 00 01 02 00 02 26 40
            lc-rs&operation=factoryReset |  | 01 06 00 89 00 00 58 20, 01 06 00 80 00 00 88 22
            lc-rs&operation=save         |  | 01 06 00 80 00 00 88 22
            js-dw&operation=save         |  | 01 06 FF FF 00 00 89 EE
            """)
    void theWritesAreThoseThatTheManualPrints(String device, String body, String frames) {
        rig.line.add(device.replaceFirst("&.*", ""), 1);

        commission(device, body);

        assertThat(writeFrames()).containsExactly(frames.split(", "));
    }

    @ParameterizedTest
    @CsvSource({"1, 01, false", "255, FF, false", "1, 01, true", "255, FF, true"})
    void anLdsTakesItsTenByteAddressChange(int address, String hex, boolean echo) {
        SimulatedDevice detector = rig.line.add("lds2000", 1);
        rig.line.echo(echo);

        commission("lds2000&address=" + address, "{\"busAddress\": 9}");

        assertThat(detector.address()).isEqualTo(9);
        assertThat(writeFrames()).singleElement().asString().matches(hex + " 06 00 10 00 01 09 03 .. ..");
    }

    @ParameterizedTest
    @ValueSource(strings = {"at-save", "at-once", "power-cycle"})
    void aJsDwTakesAddressSpeedAndParityAtOnceWheneverTheyStart(String start) {
        SimulatedDevice detector = rig.line.add("js-dw", 1).set("settingsStart", start);
        rig.line.add("lc-rs", 3);

        Message after = commission("js-dw", "{\"parity\": \"even\", \"baudRate\": 19200, \"busAddress\": 7}");

        assertThat(after.getHeader(LdsModbusConstants.RESTART_REQUIRED))
                .isEqualTo(start.equals("power-cycle") ? true : null);
        detector.powerCycle();
        assertThat(List.of(detector.address(), detector.get("baudRate"), detector.get("parity")))
                .containsExactly(7, 19200, "even");
        assertThat(rig.read("device=lc-rs&address=3").status())
                .as("the line is back at its own settings")
                .isEqualTo("ok");
    }

    @Test
    void aJsDwSpeedWithNoCodeIsRefused() {
        assertThatThrownBy(() -> commission("js-dw", "{\"baudRate\": 115200}"))
                .hasMessageContaining("'115200' is no value that it has a code for")
                .hasMessageContaining("57600");
    }

    @Test
    void aConcentratorTakesEverySettingInOneBody() {
        SimulatedDevice lqt = rig.line.add("lqt3051wl", 1);

        commission(
                "lqt3051wl",
                "{\"baudRate\": 4800, \"busAddress\": 7, \"parity\": \"odd\", \"frequency\": 470, \"gatewayId\": 65535, \"spreadingFactor\": 12,"
                        + " \"analogOutput\": 22000, \"calibrationUnlock\": 1}");

        assertThat(List.of(
                        lqt.address(),
                        lqt.get("baudRate"),
                        lqt.get("parity"),
                        lqt.get("frequency"),
                        lqt.get("gatewayId")))
                .containsExactly(7, 4800, "odd", 470, 65535);
    }

    @Test
    void anLcRsKeepsItsOldSettingsUntilAPowerCycle() {
        SimulatedDevice sensor = rig.line.add("lc-rs", 1);

        Message after = commission("lc-rs", "{\"busAddress\": 7, \"baudRate\": 115200, \"parity\": \"odd\"}");

        assertThat(after.getHeader(LdsModbusConstants.RESTART_REQUIRED)).isEqualTo(true);
        assertThat(sensor.address()).isEqualTo(1);
        assertThat(sensor.powerCycle().address()).isEqualTo(7);
        assertThat(sensor.get("baudRate")).isEqualTo(115200);
    }

    @Test
    void halfABaudRateIsNeverSavedNotEvenLater() {
        SimulatedDevice sensor = rig.line.add("lc-rs", 1);
        rig.onFrame(frame -> sensor.offline(frame.contains("00 84")));
        assertThatThrownBy(() -> commission("lc-rs", "{\"baudRate\": 115200}"))
                .hasMessageContaining("Unknown: baudRate");
        rig.onFrame(frame -> sensor.offline(false));

        assertThatThrownBy(() -> commission("lc-rs&operation=save", null)).hasMessageContaining("half a baud rate");
        assertThatThrownBy(() -> commission("lc-rs", "{\"parity\": \"odd\"}")).hasMessageContaining("half a baud rate");
        assertThat(sensor.writes()).extracting(Write::register).doesNotContain(0x80);
    }

    @Test
    void aStreamingSensorCanBePutBackToPolling() {
        SimulatedDevice sensor = rig.line.add("lc-rs", 1).set("mode", "continuous");
        rig.wire.pace(true);

        commission("lc-rs", "{\"mode\": \"poll\"}");

        assertThat(sensor.powerCycle().get("mode")).isEqualTo("poll");
    }

    @ParameterizedTest
    @CsvSource({"true, poll, false", "false, continuous, false", "false, continuous, true", "true, continuous, true"})
    void anLcRsIsCommissionedWhateverItReadsBackOrStreams(boolean readsBackOld, String mode, boolean streamsText) {
        SimulatedDevice sensor = rig.line
                .add("lc-rs", 1)
                .set("mode", mode)
                .set("readsBackOld", readsBackOld)
                .set("streamsText", streamsText);
        rig.wire.pace(true);

        commission("lc-rs", "{\"mode\": \"poll\"}");
        commission("lc-rs", "{\"busAddress\": 9, \"baudRate\": 115200}");

        sensor.powerCycle();
        assertThat(List.of(sensor.address(), sensor.get("baudRate"), sensor.get("mode")))
                .containsExactly(9, 115200, "poll");
    }

    @Test
    void anOldValueDoesNotShowThatASettingWasNotWritten() {
        SimulatedDevice sensor = rig.line.add("lc-rs", 1).set("readsBackOld", true);
        rig.onFrame(frame -> sensor.inject(frame.startsWith("01 06") ? Fault.LOST_REPLY : Fault.NONE, 1));

        assertThatThrownBy(() -> commission("lc-rs", "{\"parity\": \"odd\"}")).hasMessageContaining("Unknown: parity");
    }

    @Test
    void aStreamHidesNoOccupantAndExcusesOnlyTheSensorItself() {
        rig.line.add("lc-rs", 1).set("mode", "continuous").set("streamsText", true);
        rig.line.add("js-dw", 2);

        assertThatThrownBy(() -> commission("lc-rs", "{\"busAddress\": 2}"))
                .hasMessageContaining("address 2 already answers");
        assertThatThrownBy(() -> commission("js-dw&address=2", "{\"busAddress\": 9}"))
                .hasMessageContaining("hide whether address 9 is free");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lds", "js-dw", "lc-rs", "swp-led16", "lqt3051wl"})
    void aMoveOntoAnAddressThatAnswersIsRefused(String occupant) {
        SimulatedDevice lqt = rig.line.add("lqt3051wl", 1);
        rig.line.add(occupant, 2).inject(Fault.LOST_REQUEST, 1);

        assertThatThrownBy(() -> commission("lqt3051wl", "{\"alarmLow\": 1, \"busAddress\": 2}"))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContaining("address 2 already answers");
        assertThat(lqt.writes()).isEmpty();
    }

    @Test
    void anAdapterThatIsPulledDuringAnAddressChangeIsNotBlamedOnTheDevice() {
        SimulatedDevice lqt = rig.line.add("lqt3051wl", 1);
        rig.onFrame(frame -> rig.wire.plugged(lqt.address() == 1));

        assertThatThrownBy(() -> commission("lqt3051wl", "{\"busAddress\": 7}"))
                .hasCauseInstanceOf(LineDownException.class)
                .hasMessageContaining("is at 1 or at 7");
    }

    static Stream<Arguments> sequences() {
        return Stream.of(
                Arguments.of("lds2000", Map.of("busAddress", 7)),
                Arguments.of("js-dw", Map.of("busAddress", 7, "baudRate", 19200, "parity", "odd")),
                Arguments.of("lc-rs", Map.of("busAddress", 7, "baudRate", 115200)),
                Arguments.of("lqt3051wl", Map.of("busAddress", 7, "baudRate", 19200, "parity", "odd", "alarmLow", 5)));
    }

    @ParameterizedTest
    @MethodSource("sequences")
    void aSequenceCutOffAfterAnyStepSaysTrulyWhatStateTheDeviceIsIn(String name, Map<String, Object> settings) {
        for (Fault fault : List.of(Fault.LOST_REQUEST, Fault.LOST_REPLY)) {
            int cut = 0;
            for (Exception failure = attempt(name, settings, cut, fault, true);
                    failure != null;
                    failure = attempt(name, settings, ++cut, fault, true)) {
                assertThat(failure)
                        .isInstanceOf(WriteFailedException.class)
                        .hasMessageFindingMatch("(Written|Not written|Unknown): ");
            }
            assertThat(cut).isGreaterThan(5);
        }
    }

    @ParameterizedTest
    @MethodSource("sequences")
    void aSequenceSurvivesTheLossOfAnyOneFrame(String name, Map<String, Object> settings) {
        for (Fault fault : List.of(
                Fault.LOST_REQUEST, Fault.LOST_REPLY, Fault.CORRUPTION, Fault.LATE_REPLY, Fault.DOUBLED_REPLY)) {
            for (int step = 0; step < 16; step++) {
                assertThat(attempt(name, settings, step, fault, false))
                        .as("%s at step %d", fault, step)
                        .isNull();
            }
        }
    }

    /** Spoils one request with a fault, and may cut the device off after it. Checks what is claimed. */
    private Exception attempt(String name, Map<String, Object> settings, int step, Fault fault, boolean cutOff) {
        rig.wire.close();
        String port = "cut-" + UUID.randomUUID();
        Wire wire = Wire.create(port, new VirtualTicker());
        try (SimulatedLine line = SimulatedLine.named(port)) {
            SimulatedDevice device = line.add(name, 1);
            AtomicInteger requests = new AtomicInteger();
            wire.tap(frame -> {
                int request = requests.getAndIncrement();
                device.offline(cutOff && request > step).inject(request == step ? fault : Fault.NONE, 1);
            });
            Exception failure = rig.template
                    .send(
                            "ldsmodbus:sim:" + port + "?allowCommissioning=true&device=" + name,
                            exchange -> exchange.getMessage().setBody(settings))
                    .getException();
            // A producer that outlived its line would look for it without pause, since the clock is virtual.
            rig.template.stop();
            rig.template.start();
            if (failure instanceof WriteFailedException write) {
                assertThat(Stream.of(write.getWritten(), write.getNotWritten(), write.getUnknown())
                                .flatMap(List::stream))
                        .containsExactlyInAnyOrderElementsOf(settings.keySet());
                write.getWritten()
                        .forEach(point -> assertThat(device.get(point))
                                .as(write.getMessage())
                                .isEqualTo(settings.get(point)));
                write.getNotWritten()
                        .forEach(point -> assertThat(device.get(point))
                                .as(write.getMessage())
                                .isNotEqualTo(settings.get(point)));
                List<String> held = settings.keySet().stream()
                        .filter(point -> device.get(point).equals(settings.get(point)))
                        .toList();
                device.powerCycle();
                if (!held.stream().allMatch(point -> device.get(point).equals(settings.get(point)))) {
                    assertThat(write).hasMessageContaining("not known to be saved");
                }
            } else if (failure == null) {
                device.powerCycle();
                settings.forEach((point, value) -> assertThat(device.get(point))
                        .as("%s after %s at step %d", point, fault, step)
                        .isEqualTo(value));
            }
            return failure;
        }
    }
}
