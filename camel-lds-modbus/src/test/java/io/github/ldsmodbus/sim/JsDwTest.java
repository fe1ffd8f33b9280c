package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.internal.transport.Parity;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsDwTest extends Bench {

    private static final String READ_BAUD = "01 03 00 01 00 01 D5 CA";
    private static final String WRITE_19200 = "01 06 00 01 00 04 D9 C9";
    private static final String SAVE = "01 06 FF FF 00 00 89 EE";

    private final SimulatedDevice device = line.add("js-dw", 1);

    @Test
    void readsGiveTheManualsReplies() throws IOException {
        device.set("leakDistance", 2.41).set("temperature", 28.9);
        assertThat(exchange("01 03 00 00 00 01 84 0A")).isEqualTo("01 03 02 00 01 79 84");
        assertThat(exchange(READ_BAUD)).isEqualTo("01 03 02 00 03 F8 45");
        assertThat(exchange("01 04 00 00 00 01 31 CA")).isEqualTo("01 04 02 00 F1 78 B4");
        assertThat(exchange("01 04 00 01 00 01 60 0A")).isEqualTo("01 04 02 01 21 78 B8");
        device.set("leakDistanceFloat", 3.892093);
        assertThat(exchange("01 03 00 16 00 02 25 CF")).isEqualTo("01 03 04 40 79 18 0D F5 EF");
        assertThat(device.get("leakDistanceFloat")).isEqualTo(3.892093);
        assertThat(device.get("leakDistance")).isEqualTo(3.89);
    }

    @Test
    void measurementsAreMirroredAsHoldingRegistersAndFloats() throws IOException {
        device.set("leakDistance", 2.5).set("temperature", -0.1).set("temperatureUnit", "F");
        assertThat(ask("01 03 00 03 00 03")).isEqualTo("01 03 06 00 01 00 FA FF FF");
        assertThat(ask("01 03 00 16 00 04")).isEqualTo("01 03 08 40 20 00 00 BD CC CC CD");
        assertThat(device.get("temperature")).isEqualTo(-0.1);
    }

    @Test
    void theSwitchesAndDelaysStartAtRegister32() throws IOException {
        device.set("display", false)
                .set("alarm", true)
                .set("breakAlarmDelay", 7)
                .set("leakAlarmDelay", 9);
        device.set("relayMode", "closed-when-normal");
        assertThat(ask("01 03 00 20 00 06")).isEqualTo("01 03 0C 00 00 00 01 00 01 00 07 00 09 00 00");
    }

    @ParameterizedTest
    @CsvSource({
        "01 03 00 05 00 02,01 83 02",
        "01 04 00 02 00 01,01 84 02",
        "01 06 00 21 00 01,01 86 02",
        "01 06 00 01 00 07,01 86 03",
        "01 06 00 00 00 00,01 86 03",
        "01 06 FF FF 00 01,01 86 03",
        "01 10 00 00 00 01 02 00 02,01 90 01"
    })
    void exceptionsAreStandard(String request, String reply) throws IOException {
        assertThat(ask(request)).isEqualTo(reply);
        assertThat(device.writes()).isEmpty();
    }

    @Test
    void anAddressChangeIsAnsweredFromTheNewAddress() throws IOException {
        assertThat(exchange("01 06 00 00 00 02 08 0B")).isEqualTo("02 06 00 00 00 02 08 38");
        assertEchoed("02 06 FF FF 00 00 89 DD");
        assertThat(device.powerCycle().address()).isEqualTo(2);
        assertThat(device.writes())
                .containsExactly(new SimulatedDevice.Write(0, 2), new SimulatedDevice.Write(0xFFFF, 0));
    }

    @Test
    void anUnsavedChangeIsLostAtAPowerCycle() throws IOException {
        ask("01 06 00 00 00 02");
        assertThat(device.address()).isEqualTo(2);
        assertThat(device.powerCycle().address()).isEqualTo(1);
    }

    @Test
    void itAnswersAddressZeroFromItsOwn() throws IOException {
        device.set("busAddress", 2).set("leakDistanceFloat", Float.intBitsToFloat(0x4016D124));
        assertThat(exchange("00 03 00 16 00 02 24 1E")).isEqualTo("02 03 04 40 16 D1 24 61 7C");
    }

    @Test
    void twoThatAnswerAddressZeroGarbleEachOther() throws IOException {
        line.add("js-dw", 2);
        String heard = exchange("00 03 00 16 00 02 24 1E");
        assertThat(heard).isNotEqualTo(sealed(heard.substring(0, heard.length() - 6)));
    }

    @Test
    void aNewSpeedStartsAfterTheSave() throws IOException {
        assertEchoed(WRITE_19200);
        assertEchoed(SAVE);
        assertThat(exchange(READ_BAUD)).isEmpty();
        tune(19200, Parity.NONE);
        assertThat(exchange(READ_BAUD)).isEqualTo(sealed("01 03 02 00 04"));
    }

    @Test
    void aNewSpeedCanStartAtOnce() throws IOException {
        device.set("settingsStart", "at-once");
        assertEchoed(WRITE_19200);
        assertThat(exchange(SAVE)).isEmpty();
        tune(19200, Parity.NONE);
        assertEchoed(SAVE);
    }

    @Test
    void aNewParityCanWaitForAPowerCycle() throws IOException {
        device.set("settingsStart", "power-cycle");
        assertEchoed(sealed("01 06 00 02 00 02"));
        assertEchoed(SAVE);
        assertThat(exchange(READ_BAUD)).isNotEmpty();
        device.powerCycle();
        assertThat(exchange(READ_BAUD)).isEmpty();
        tune(9600, Parity.EVEN);
        assertThat(exchange(READ_BAUD)).isNotEmpty();
    }

    @Test
    void aRefusedPointIsRefusedInItsMirrorToo() throws IOException {
        device.refuse("temperature");
        assertThat(ask("01 04 00 00 00 02")).isEqualTo("01 84 02");
        assertThat(ask("01 03 00 05 00 01")).isEqualTo("01 83 02");
        assertThat(ask("01 04 00 00 00 01")).isEqualTo("01 04 02 00 00");
    }
}
