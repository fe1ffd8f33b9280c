package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LdsTest extends Bench {

    @Test
    void aDryControllerGivesTheManualsReply() throws IOException {
        line.add("lds2000", 1);
        assertThat(exchange("01 04 00 02 00 01 90 0A")).isEqualTo("01 04 02 00 00 B9 30");
    }

    @ParameterizedTest
    @CsvSource({
        "cable1Break,01 00", "cable1Leak,02 00", "cable1Maintenance,04 00", "cable1Fault,08 00",
        "cable2Break,00 01", "cable2Leak,00 02", "cable2Maintenance,00 04", "cable2Fault,00 08"
    })
    void cableOneIsTheHighByteAndCableTwoTheLow(String point, String data) throws IOException {
        SimulatedDevice lds = line.add("lds1000", 1).set(point, true);
        assertThat(ask("01 04 00 02 00 01")).isEqualTo("01 04 02 " + data);
        assertThat(lds.get("alarm")).isEqualTo(true);
        assertThat(lds.set(point, false).get("alarm")).isEqualTo(false);
    }

    @ParameterizedTest
    @CsvSource({"cable1LeakDistance,04", "cable2LeakDistance,06", "cable1Length,26", "cable2Length,34"})
    void distancesAreInTenths(String point, String register) throws IOException {
        assertThat(line.add("lds2000", 1).set(point, 51.2).get(point)).isEqualTo(51.2);
        assertThat(ask("01 04 00 " + register + " 00 01")).isEqualTo("01 04 02 02 00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01 04 00 03 00 01",
                "01 04 00 02 00 03",
                "01 04 00 02 00 00",
                "01 03 00 02 00 01",
                "01 06 00 10 00 02",
                "01 06 00 10 00 01 F8 03",
                "01 06 00 10 00 01 02 04",
                "01 01 00 00 00 01",
                "FF 04 00 02 00 01",
                "00 04 00 02 00 01"
            })
    void whateverItDislikesGetsSilence(String request) throws IOException {
        SimulatedDevice lds = line.add("lds2000", 1);
        assertThat(ask(request)).isEmpty();
        assertThat(lds.writes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "FF"})
    void theTenByteAddressChangeIsEchoedWhole(String target) throws IOException {
        SimulatedDevice lds = line.add("lds3000", 1);
        assertEchoed(sealed(target + " 06 00 10 00 01 07 03"));
        assertThat(lds.powerCycle().address()).isEqualTo(7);
        assertThat(lds.writes()).containsExactly(new SimulatedDevice.Write(0x10, 7));
        assertThat(ask("01 04 00 02 00 01")).isEmpty();
        assertThat(ask("07 04 00 02 00 01")).isEqualTo("07 04 02 00 00");
    }

    @Test
    void everyControllerObeysAddressFf() throws IOException {
        List<SimulatedDevice> both = List.of(line.add("lds", 1), line.add("lds1000", 2));
        ask("FF 06 00 10 00 01 09 03");
        assertThat(both).extracting(SimulatedDevice::address).containsExactly(9, 9);
    }

    @ParameterizedTest
    @CsvSource({"lds3000,true", "lds3100,true", "lds,false"})
    void aOneCableModelHasNoRegistersForASecond(String model, boolean locates) throws IOException {
        SimulatedDevice lds = line.add(model, 1);
        assertThat(ask("01 04 00 06 00 01") + ask("01 04 00 34 00 01")).isEmpty();
        assertThat(ask("01 04 00 26 00 01")).isEqualTo("01 04 02 03 E8");
        assertThat(ask("01 04 00 04 00 01")).isEqualTo(locates ? "01 04 02 00 00" : "");
        assertThatThrownBy(() -> lds.set("cable2Leak", true)).hasMessageContaining("cable1Leak");
    }

    @Test
    void aRefusedPointGetsSilence() throws IOException {
        line.add("lds2000", 1).refuse("cable1Length");
        assertThat(ask("01 04 00 26 00 01")).isEmpty();
        assertThat(ask("01 04 00 34 00 01")).isNotEmpty();
    }
}
