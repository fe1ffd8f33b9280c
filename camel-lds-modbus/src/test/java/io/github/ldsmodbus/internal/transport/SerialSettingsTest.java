package io.github.ldsmodbus.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerialSettingsTest {

    @ParameterizedTest
    @CsvSource({
        "9600, NONE, 1, 9600 8N1, 8333333",
        "9600, EVEN, 1, 9600 8E1, 9166666",
        "9600, NONE, 2, 9600 8N2, 9166666",
        "1200, ODD, 2, 1200 8O2, 80000000",
        "115200, NONE, 1, 115200 8N1, 694444"
    })
    void aRequestsTimeOnTheWireCountsStartParityAndStopBits(
            int baud, Parity parity, int stops, String text, long nanos) {
        SerialSettings settings = new SerialSettings(baud, parity, stops, null);

        assertThat(settings.wireNanos(8)).isEqualTo(nanos);
        assertThat(settings).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource({
        "1200, EVEN, 32083334",
        "9600, EVEN, 4010417",
        "9600, NONE, 3645834",
        "19200, EVEN, 2005209",
        "19201, EVEN, 1750000",
        "115200, NONE, 1750000"
    })
    void theGapIsThreeAndAHalfCharactersRoundedUpAndFixedAbove19200(int baud, Parity parity, long nanos) {
        assertThat(new SerialSettings(baud, parity, 1, null).t35Nanos()).isEqualTo(nanos);
    }
}
