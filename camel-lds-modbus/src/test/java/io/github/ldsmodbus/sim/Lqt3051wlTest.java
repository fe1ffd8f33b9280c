package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.internal.transport.Parity;
import io.github.ldsmodbus.sim.internal.Frames;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Lqt3051wlTest extends Bench {

    private final SimulatedDevice device = line.add("lqt3051wl", 1);

    @Test
    void aReadGivesTheManualsReply() throws IOException {
        device.set("pv1", 0);
        assertThat(exchange("01 03 00 04 00 02 85 CA")).isEqualTo("01 03 04 00 00 00 00 FA 33");
    }

    @Test
    void theLastValueIsAtRegister402AndMayBeNoNumber() throws IOException {
        device.set("pv199", Double.NaN).set("pv200", 3.5);
        assertThat(ask("01 03 01 90 00 04")).isEqualTo("01 03 08 7F C0 00 00 40 60 00 00");
    }

    @Test
    void theNineSettingsFitOneRead() throws IOException {
        device.set("alarmLow", -5).set("mode", "repeater");
        assertThat(ask("01 03 03 E8 00 09"))
                .isEqualTo("01 03 12 00 04 FF FB 03 E8 00 01 00 09 01 03 00 3C 0F A0 00 01");
        assertThat(device.get("firmware")).isEqualTo("1.0.3");
    }

    @Test
    void anAddressChangeIsAnsweredFromTheOldAddress() throws IOException {
        assertThat(exchange("01 10 00 01 00 01 02 00 02 26 40")).isEqualTo("01 10 00 01 00 01 50 09");
        assertThat(device.powerCycle().address()).isEqualTo(2);
    }

    @Test
    void aNewSpeedStartsAfterTheReply() throws IOException {
        assertThat(ask("01 10 00 02 00 02 04 00 03 00 3C")).isEqualTo("01 10 00 02 00 02");
        assertThat(ask("01 03 00 02 00 01")).isEmpty();
        tune(19200, Parity.NONE);
        assertThat(ask("01 03 00 02 00 01")).isEqualTo("01 03 02 00 03");
        assertThat(device.get("frequency")).isEqualTo(480);
    }

    @ParameterizedTest
    @CsvSource({
        "01 03 01 94 00 01,01 83 01",
        "01 03 00 04 00 0A,01 83 02",
        "01 06 03 E8 00 01,01 86 01",
        "01 10 00 08 00 01 02 00 01,01 90 01",
        "01 10 03 E8 00 02 04 00 05 27 10,01 90 03"
    })
    void exceptionCodesAreItsOwn(String request, String reply) throws IOException {
        assertThat(ask(request)).isEqualTo(reply);
        assertThat(device.writes()).isEmpty();
    }

    @Test
    void writeProtectionRefusesWithCode3() throws IOException {
        device.set("writeProtected", true);
        assertThat(ask("01 10 03 E8 00 01 02 00 05")).isEqualTo("01 90 03");
        assertThat(device.get("transmitterCount")).isEqualTo(4);
    }

    @Test
    void writingRegisters4And6LeavesWhatTheyRead() throws IOException {
        String before = ask("01 03 00 04 00 04");
        ask("01 10 00 04 00 01 02 12 34");
        ask("01 10 00 06 00 01 02 00 06");
        assertThat(ask("01 03 00 04 00 04")).isEqualTo(before);
        assertThat(device.get("calibrationUnlock")).isEqualTo(0x1234);
        assertThat(device.get("outputChannel")).isEqualTo(7);
    }

    @Test
    void aBroadcastWritesAndGetsNoReply() throws IOException {
        assertThat(ask("00 10 03 E9 00 01 02 FF FB") + ask("00 03 00 04 00 02")).isEmpty();
        assertThat(device.get("alarmLow")).isEqualTo(-5);
        assertThat(device.writes()).containsExactly(new SimulatedDevice.Write(1001, 0xFFFB));
    }

    @Test
    void aRefusedValueIsOutOfRange() throws IOException {
        device.refuse("pv2");
        assertThat(ask("01 03 00 04 00 08")).isEqualTo("01 83 01");
    }

    @Test
    void onlyTheLastTenThousandWritesAreKept() throws IOException {
        for (int value = 0; value <= 10_000; value++) {
            ask("01 10 03 EB 00 01 02 " + HEX.formatHex(Frames.bytes(value >> 8, value)));
        }
        assertThat(device.writes()).hasSize(10_000).startsWith(new SimulatedDevice.Write(1003, 1));
    }
}
