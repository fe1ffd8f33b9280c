package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserProfileTest {
    private static final String RELAYS = "classpath:profiles/relay-board.yaml";

    @AutoClose
    private final Rig rig = new Rig();

    @TempDir
    Path folder;

    private String file(String yaml) throws IOException {
        return "device=file:" + Files.writeString(folder.resolve("my meter.yaml"), yaml);
    }

    @Test
    void theSimulatorStandsInForAUsersProfile() {
        SimulatedDevice board = rig.line.add(RELAYS, 1).set("level", 2.5).set("door", true);

        rig.call("device=" + RELAYS, "{\"pump\": true, \"speed\": \"low\"}");

        assertThat(rig.step("device=" + RELAYS).one())
                .containsEntry("device", "relay-board")
                .containsEntry("level", 2.5)
                .containsEntry("door", true)
                .containsEntry("pump", true);
        assertThat(board.get("speed")).isEqualTo("low");
    }

    @Test
    void aProfileOrAnInlineRegisterNeedsNoSetUp() throws IOException {
        String tank = file("""
                name: tank-meter
                extends: lc-rs
                maxRegisters: 8
                points:
                  level:       {table: holding, register: 4, type: float32, order: CDAB, unit: m}
                  temperature: {table: input, register: 0x26, type: int16, scale: 0.1, unit: °C, noData: [0x7FFF]}
                  setpoint:    {reference: 40011, type: uint16, writable: true, min: 0, max: 500}
                """);

        rig.call(tank, Map.of("setpoint", 500));
        rig.call("address=2&register.a=holding:7:float32:CDAB", Map.of("a", 1.5));

        assertThat(rig.read(tank).toString())
                .endsWith("\"error\":null,\"distance\":0,\"level\":0.0,\"temperature\":0.0,\"setpoint\":500}");
        assertThat(rig.read("address=2&register.液位=holding:8"))
                .containsEntry("device", "modbus")
                .containsEntry("液位", 0x3FC0);
    }

    @Test
    void aProfileGivesABuiltInPointItsScaleAndUnit() throws IOException {
        String sensor = file("extends: lc-rs\npoints:\n  distance: {scale: 0.001, unit: m}");

        assertThat(rig.read(sensor).samples()).containsExactly(new Sample("distance", 1.25, "m", null));
    }

    @Test
    void aValueThatIsNotANumberMakesTheReadingPartialAndKeepsItJson() {
        rig.call("register.raw=holding:0", Map.of("raw", 0x7FC0));

        assertThat(rig.read("register.a=holding:0:float32&register.b=holding:2").toString())
                .endsWith(
                        "\"status\":\"partial\",\"error\":\"a: not a number (0x7FC00000 is NaN or infinite)\",\"a\":null,\"b\":0}");
    }

    @Test
    void aUsersTextStaysTextInJson() throws IOException {
        String device = file(
                "name: 'a \"b\" \\ 水'\npoints:\n  'x\"y': {reference: 40001, type: string, length: 4, writable: true}");
        rig.call(device, "{\"x\\\"y\": \"\\\"\\u0001}\"}");

        JsonNode json = new ObjectMapper()
                .readTree(rig.call(device + "&operation=read", null).getBody(byte[].class));

        assertThat(List.of(json.get("device").asText(), json.get("x\"y").asText()))
                .containsExactly("a \"b\" \\ 水", "\"\u0001}");
        assertThat(new ObjectMapper()
                        .readTree(rig.call(device + "&operation=describe", null).getBody(String.class))
                        .at("/0/name")
                        .asText())
                .isEqualTo("x\"y");
    }

    @Test
    void aRawWriteToAnLdsIsTheStandardFrameAndMayBeConfirmedByACopyOfIt() {
        rig.wire.attach(
                new StandardSlave("lds", 1) {
                    @Override
                    protected byte[] answer(byte[] request) {
                        byte[] standard = super.answer(request);
                        return request[1] == 16 ? request : standard;
                    }
                }.put(StandardSlave.Table.HOLDING, 0x40, 0, 0));

        rig.call("device=lds&register.x=holding:0x40:uint32&verify=false", Map.of("x", 1));

        assertThat(rig.takeFrames()).last().asString().startsWith("01 10 00 40 00 02 04 00 00 00 01");
    }
}
