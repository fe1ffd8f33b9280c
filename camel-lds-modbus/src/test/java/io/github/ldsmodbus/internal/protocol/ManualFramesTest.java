package io.github.ldsmodbus.internal.protocol;

import static io.github.ldsmodbus.internal.protocol.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Modbus frames of the five instruments' manuals. Where a manual prints no checksum, j2mod gives it. */
class ManualFramesTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            LDS alarms        | 4 | 0x02 | 01 04 00 02 00 01 90 0A | 01 04 02 00 00 B9 30       | 0
            LDS distance 1    | 4 | 0x04 | 01 04 00 04 00 01 CRC   | 01 04 02 00 7B CRC         | 123
            LDS distance 2    | 4 | 0x06 | 01 04 00 06 00 01 CRC   | 01 04 02 01 C8 CRC         | 456
            LDS length 1      | 4 | 0x26 | 01 04 00 26 00 01 CRC   | 01 04 02 03 E8 CRC         | 1000
            LDS length 2      | 4 | 0x34 | 01 04 00 34 00 01 CRC   | 01 04 02 FF FF CRC         | 65535
            JS-DW address     | 3 | 0    | 01 03 00 00 00 01 84 0A | 01 03 02 00 01 79 84       | 1
            JS-DW baud rate   | 3 | 1    | 01 03 00 01 00 01 D5 CA | 01 03 02 00 03 F8 45       | 3
            JS-DW distance    | 4 | 0    | 01 04 00 00 00 01 31 CA | 01 04 02 00 F1 78 B4       | 241
            JS-DW temperature | 4 | 1    | 01 04 00 01 00 01 60 0A | 01 04 02 01 21 78 B8       | 289
            JS-DW float       | 3 | 22   | 01 03 00 16 00 02 25 CF | 01 03 04 40 79 18 0D F5 EF | 0x4079 0x180D
            LC-RS distance    | 3 | 0    | 01 03 00 00 00 01 84 0A | 01 03 02 12 34 CRC         | 0x1234
            LC-RS firmware    | 3 | 6    | 01 03 00 06 00 02 24 0A | 01 03 04 00 01 02 03 CRC   | 1 0x0203
            SWP channel 1     | 3 | 3    | 01 03 00 03 00 01 74 0A | 01 03 02 00 13 F9 89       | 19
            LQT3051WL pv1     | 3 | 4    | 01 03 00 04 00 02 85 CA | 01 03 04 00 00 00 00 FA 33 | 0 0
            """)
    void aReadIsSentAndUnderstoodAsPrinted(
            String name, int function, int start, String request, String reply, String registers) {
        List<Integer> values =
                Stream.of(registers.split(" ")).map(Integer::decode).toList();

        Listener line = Listener.rtu(new Request.Read(1, function, start, values.size()));

        assertThat(line.sent).as(name).isEqualTo(hex(request));
        assertThat(line.scanner.expectedLength()).isEqualTo(hex(reply).length);
        assertThat(line.hear(reply).replies).containsExactly(new Reply.Data(1, values));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            JS-DW address       | 1 | 0      | 2    | 01 06 00 00 00 02 08 0B
            JS-DW save at 2     | 2 | 0xFFFF | 0    | 02 06 FF FF 00 00 89 DD
            JS-DW baud rate     | 1 | 1      | 4    | 01 06 00 01 00 04 D9 C9
            JS-DW save          | 1 | 0xFFFF | 0    | 01 06 FF FF 00 00 89 EE
            LC-RS baud, high    | 1 | 0x83   | 0    | 01 06 00 83 00 00 78 22
            LC-RS baud, low     | 1 | 0x84   | 9600 | 01 06 00 84 25 80 D2 D3
            LC-RS address       | 1 | 0x85   | 2    | 01 06 00 85 00 02 19 E2
            LC-RS parity        | 1 | 0x86   | 1    | 01 06 00 86 00 01 CRC
            LC-RS mode          | 1 | 0x87   | 1    | 01 06 00 87 00 01 CRC
            LC-RS save          | 1 | 0x80   | 0    | 01 06 00 80 00 00 88 22
            LC-RS factory reset | 1 | 0x89   | 0    | 01 06 00 89 00 00 58 20
            """)
    void aWriteIsSentAsPrintedAndConfirmedByItsCopy(String name, int address, int register, int value, String frame) {
        Listener line = Listener.rtu(new Request.WriteSingle(address, register, value));

        assertThat(line.sent).as(name).isEqualTo(hex(frame));
        assertThat(line.hear(frame).replies).containsExactly(new Reply.Confirmed(address));
    }

    @Test
    void theJsDwManualsMisprintedChecksumsGiveNoValue() {
        Listener temperature = Listener.rtu(new Request.Read(1, 4, 1, 1));
        Listener distance = Listener.rtu(new Request.Read(1, 3, 22, 2));

        assertThat(temperature.hear("01 04 02 01 21 7A D7").timeOut().replies).isEmpty();
        assertThat(distance.hear("01 03 04 40 79 18 0D 01 B5").timeOut().replies)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"02 06 00 00 00 02 08 38, 2", "01 06 00 00 00 02 08 0B, 1"})
    void aJsDwConfirmsAnAddressChangeFromEitherAddress(String reply, int from) {
        Listener line = Listener.rtu(new Request.WriteSingle(1, 6, 0, 2, 2));

        assertThat(line.sent).isEqualTo(hex("01 06 00 00 00 02 08 0B"));
        assertThat(line.hear(reply).replies).containsExactly(new Reply.Confirmed(from));
    }

    @Test
    void anOrdinaryWriteIsNotConfirmedFromAnotherAddress() {
        Listener line = Listener.rtu(new Request.WriteSingle(1, 0, 2));

        assertThat(line.hear("02 06 00 00 00 02 08 38").timeOut().replies).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "00", "FF", "00 03 00 16 00 02 24 1E"})
    void aJsDwAnswersAddressZeroFromItsOwn(String before) {
        Listener line = Listener.rtu(new Request.Read(0, 3, 22, 2));

        assertThat(line.sent).isEqualTo(hex("00 03 00 16 00 02 24 1E"));
        assertThat(line.hear(before).hear(hex("02 03 04 40 16 D1 24 61 7C"), 1).replies)
                .containsExactly(new Reply.Data(2, List.of(0x4016, 0xD124)));
    }

    @ParameterizedTest
    @CsvSource({"1, 01 06 00 10 00 01 07 03 CRC", "255, FF 06 00 10 00 01 07 03 CRC"})
    void theLdsAddressChangeIsTenBytesBothWays(int address, String frame) {
        Listener line = Listener.rtu(new Request.LdsAddressChange(address, 7));

        assertThat(line.sent).hasSize(10).isEqualTo(hex(frame));
        assertThat(line.hear(hex(frame), 1).replies).containsExactly(new Reply.Confirmed(address));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 10 00 01 00 01 50 09", "01 10 00 01 00 01 02 00 02 26 40"})
    void anLdsConfirmsFunction16InShortOrWithTheWholeFrame(String reply) {
        Listener line = Listener.rtu(new Request.WriteMultiple(1, 16, 1, List.of(2), true));

        assertThat(line.hear(hex(reply), 1).replies).containsExactly(new Reply.Confirmed(1));
    }

    @Test
    void anLqt3051wlConfirmsFunction16InShortOnly() {
        Listener line = new Listener(Framing.rtu()).ask(new Request.WriteMultiple(1, 16, 1, List.of(2), false), false);

        assertThat(line.sent).isEqualTo(hex("01 10 00 01 00 01 02 00 02 26 40"));
        assertThat(line.hear(line.sent).pause().replies).isEmpty();
        assertThat(line.hear("01 10 00 01 00 01 50 09").replies).containsExactly(new Reply.Confirmed(1));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 01 83 01 CRC, 1, false",
        "3, 01 83 02 CRC, 2, false",
        "6, 01 86 03 CRC, 3, false",
        "3, 01 83 02 00 01 CRC, 1, true",
        "6, 01 86 02 00 01 CRC, 1, true",
        "6, 01 86 02 00 02 CRC, 2, true"
    })
    void anExceptionIsFiveBytesOrTheLcRsSeven(int function, String reply, int code, boolean sevenBytes) {
        Listener line = Listener.rtu(function == 3 ? new Request.Read(1, 3, 9, 1) : new Request.WriteSingle(1, 9, 1));

        assertThat(line.hear(hex(reply), 1).replies).containsExactly(new Reply.Refused(1, code, sevenBytes));
        assertThat(line.scanner.strayBytes()).isZero();
    }

    @Test
    void theTwoFormsOfExceptionAreToldApartAtEveryAddress() {
        for (int address = 1; address <= 247; address++) {
            for (int code = 1; code <= 2; code++) {
                Listener read = Listener.rtu(new Request.Read(address, 3, 9, 1));
                Listener write = Listener.rtu(new Request.WriteSingle(address, 9, 1));

                read.hear(hex("%02X 83 02 00 %02X CRC".formatted(address, code)), 1);
                write.hear(hex("%02X 86 02 00 %02X CRC".formatted(address, code)), 1);

                assertThat(read.replies)
                        .isEqualTo(write.replies)
                        .containsExactly(new Reply.Refused(address, code, true));
            }
        }
    }
}
