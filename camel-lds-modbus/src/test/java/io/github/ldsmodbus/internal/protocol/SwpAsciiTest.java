package io.github.ldsmodbus.internal.protocol;

import static io.github.ldsmodbus.internal.protocol.Bytes.SWP_SAMPLE;
import static io.github.ldsmodbus.internal.protocol.Bytes.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwpAsciiTest {

    private static final Request READ = new Request.SwpRead(1);
    private static final Reply SAMPLE = new Reply.Data(
            1,
            List.of(
                    1, 0x14, 0x80FA, 0, 0x80FA, 0, 0x80FA, 0, 0x80F9, 0, 0x80FA, 0, 0x80FA, 0, 0x80F9, 0, 0x80F9, 0,
                    0x80F9, 0, 0xFFFF, 3, 0xFFFF, 3, 0xFFFF, 3, 0xFFFF, 3, 0xFFFF, 3, 0xFFFF, 3, 0xFFFF, 3, 1, 0));

    @ParameterizedTest
    @CsvSource({"1, @01RD17", "200, @C8RD6D"})
    void theRequestIsTheAddressInHexAndAnXor(int address, String text) {
        assertThat(Listener.rtu(new Request.SwpRead(address)).sent).isEqualTo(ascii(text + "\r"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "@01RD17\r", "\0", "@01RD17\r\0", "@01RD0114FA"})
    void theManualsSampleIsReadAtEveryChunkSize(String before) {
        byte[] bytes = ascii(before + SWP_SAMPLE);
        for (int size = 1; size <= bytes.length; size++) {
            assertThat(Listener.rtu(READ).hear(bytes, size).replies).containsExactly(SAMPLE);
        }
    }

    @Test
    void aReplyWithoutTheFourUnnamedBytesIsReadToo() {
        // The characters FF010000 have an XOR of 01.
        String shorter = SWP_SAMPLE.replace("FF0100001F", "1E");

        assertThat(Listener.rtu(READ).hear(ascii(shorter)).replies).containsExactly(SAMPLE);
    }

    @Test
    void theSampleAsPrintedIsAChannelShortAndGivesNoValue() {
        String printed = SWP_SAMPLE.replaceFirst("FFFF03", "");

        assertThat(Listener.rtu(READ).hear(ascii(printed)).timeOut().replies).isEmpty();
    }

    @Test
    void anotherScannersReplyGivesNoValue() {
        assertThat(Listener.rtu(new Request.SwpRead(2)).hear(ascii(SWP_SAMPLE)).timeOut().replies)
                .isEmpty();
    }

    @Test
    void noFlippedBitGivesAValue() {
        byte[] reply = ascii(SWP_SAMPLE);
        for (int bit = 0; bit < 8 * reply.length; bit++) {
            assertThat(Listener.rtu(READ).hear(Bytes.flip(reply, bit)).timeOut().replies)
                    .as("bit %d", bit)
                    .isEmpty();
        }
    }
}
