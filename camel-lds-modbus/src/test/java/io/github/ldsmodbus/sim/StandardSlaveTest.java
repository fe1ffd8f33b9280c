package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.sim.internal.StandardSlave;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardSlaveTest extends Bench {

    @BeforeEach
    void attach() {
        wire.attach(new StandardSlave("meter", 1)
                .put(StandardSlave.Table.COIL, 0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 1)
                .put(StandardSlave.Table.DISCRETE, 5, 0, 1)
                .put(StandardSlave.Table.INPUT, 7, -1)
                .put(StandardSlave.Table.HOLDING, 10, 0x1234, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "01 01 00 00 00 0A,01 01 02 0D 02",
        "01 02 00 05 00 02,01 02 01 02",
        "01 03 00 0A 00 02,01 03 04 12 34 00 02",
        "01 04 00 07 00 01,01 04 02 FF FF",
        "01 11,01 91 01",
        "01 03 00 0A 00 03,01 83 02",
        "01 03 00 0A 00 7E,01 83 03",
        "01 05 00 00 00 01,01 85 03",
        "01 0F 00 00 00 09 01 FF,01 8F 03",
        "01 10 00 0A 00 02 02 00 01,01 90 03",
        "01 10 00 0A 00 01,''",
        "01 03 00 0A,''"
    })
    void itAnswersByTheSpecification(String request, String reply) throws IOException {
        assertThat(ask(request)).isEqualTo(reply);
    }

    @ParameterizedTest
    @CsvSource({
        "01 05 00 01 FF 00,01 01 00 00 00 04,01 01 01 0F",
        "01 0F 00 00 00 0A 02 F0 01,01 01 00 00 00 0A,01 01 02 F0 01",
        "01 06 00 0B 00 09,01 03 00 0B 00 01,01 03 02 00 09",
        "01 10 00 0A 00 02 04 00 07 00 08,01 03 00 0A 00 02,01 03 04 00 07 00 08"
    })
    void whatIsWrittenReadsBack(String write, String read, String reply) throws IOException {
        assertThat(ask(write)).isEqualTo(write.substring(0, 17));
        assertThat(ask(read)).isEqualTo(reply);
    }

    @Test
    void aBadCrcGetsSilence() throws IOException {
        assertThat(exchange("01 03 00 0A 00 01 00 00")).isEmpty();
    }
}
