package io.github.ldsmodbus.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwpLed16Test extends Bench {

    private final SimulatedDevice device = line.add("swp-led16", 1);

    @Test
    void aReadGivesTheManualsReply() throws IOException {
        device.set("channel1", 19);
        assertThat(exchange("01 03 00 03 00 01 74 0A")).isEqualTo("01 03 02 00 13 F9 89");
    }

    @ParameterizedTest
    @CsvSource({
        "28.9,01 21 00 01,28.9",
        "19,00 13 00 00,19",
        "0.12345,00 7B 00 03,0.123",
        "123.456,04 D3 00 01,123.5",
        "999.99,03 E8 00 00,1000",
        ",FF FF 00 03,"
    })
    void aChannelTakesItsPlacesFromTheNumber(BigDecimal value, String data, Double shown) throws IOException {
        assertThat(device.set("channel3", value).get("channel3")).isEqualTo(shown);
        assertThat(ask("01 03 00 07 00 02")).isEqualTo("01 03 04 " + data);
    }

    @ParameterizedTest
    @CsvSource({"sign-magnitude,80 FA", "twos,FF 06", "ones,FF 05"})
    void negativesComeInThreeForms(String form, String data) throws IOException {
        device.set("channel1", -250).set("negatives", form);
        assertThat(ask("01 03 00 03 00 01")).isEqualTo("01 03 02 " + data);
    }

    @Test
    void oneReadGivesAWholePoll() throws IOException {
        device.set("alarm1", "low").set("alarm2", "high");
        assertThat(ask("01 03 00 03 00 22")).startsWith("01 03 44 00 CD 00 01").endsWith("01 18 00 01 00 01 00 02");
        assertThat(device.get("alarm")).isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 04 00 03 00 01", "01 06 00 03 00 01", "01 03 00 24 00 02", "00 03 00 03 00 01"})
    void anythingButAGoodReadGetsSilence(String request) throws IOException {
        assertThat(ask(request)).isEmpty();
    }

    @Test
    void theAsciiProtocolGivesTheManualsSample() throws IOException {
        Integer[] values = Arrays.copyOf(new Integer[] {-250, -250, -250, -249, -250, -250, -249, -249, -249}, 16);
        for (int n = 1; n <= 16; n++) {
            device.set("channel" + n, values[n - 1]);
        }
        device.set("parametersChanged", true).set("alarm1", "low");
        assertThat(text("@01RD17\r"))
                .isEqualTo("@01RD0114" + "FA8000".repeat(3) + "F98000" + "FA8000".repeat(2) + "F98000".repeat(3)
                        + "FFFF03".repeat(7) + "0100FF0100001F\r");
    }

    @Test
    void anAsciiRequestNeedsItsAddressInHexAndAGoodChecksum() throws IOException {
        assertThat(text("@01RD18\r") + text("@02RD14\r") + text("@01RD17")).isEmpty();
        device.set("busAddress", 26);
        assertThat(text("@1ARD66\r")).startsWith("@1ARD0014");
    }

    @Test
    void aRefusedChannelSilencesBothProtocols() throws IOException {
        device.refuse("channel2");
        assertThat(ask("01 03 00 06 00 01") + text("@01RD17\r")).isEmpty();
        assertThat(ask("01 03 00 03 00 02")).isNotEmpty();
    }

    private String text(String request) throws IOException {
        return new String(HEX.parseHex(exchange(HEX.formatHex(request.getBytes(US_ASCII)))), US_ASCII);
    }
}
