package io.github.ldsmodbus.internal.protocol;

import static io.github.ldsmodbus.internal.protocol.Bytes.hex;
import static io.github.ldsmodbus.internal.protocol.Bytes.join;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What RS-485 lines and their adapters do to a reply. Unless a test pauses, the value must come with no wait. */
class LineFaultsTest {

    private static final Request READ = new Request.Read(1, 4, 2, 1);
    private static final String ECHO = "01 04 00 02 00 01 90 0A";
    private static final byte[] REPLY = hex("01 04 02 02 00 CRC");
    private static final Reply VALUE = new Reply.Data(1, List.of(512));

    @ParameterizedTest
    @ValueSource(strings = {"", "00", "FF", "FF FF 00", "00 FF", ECHO, "00 " + ECHO + " FF", "FF " + ECHO + " 00"})
    void theReplyIsFoundBehindEchoAndNoiseAtEveryChunkSize(String before) {
        byte[] bytes = join(hex(before), REPLY, hex("00"));
        for (int size = 1; size <= bytes.length; size++) {
            Listener line = Listener.rtu(READ).hear(bytes, size);

            assertThat(line.replies).containsExactly(VALUE);
            assertThat(line.scanner.echoSeen()).isEqualTo(before.contains(ECHO));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "FF"})
    void noiseDelaysNeitherAValueNorAnExceptionAtAnyAddress(String noise) {
        for (int address = 1; address <= 255; address++) {
            Request read = new Request.Read(address, 4, 2, 1);
            byte[] value = join(hex(noise), hex("%02X 04 02 02 00 CRC".formatted(address)));
            byte[] exception = join(hex(noise), hex("%02X 84 02 CRC".formatted(address)), hex(noise));
            for (int size : new int[] {1, 16}) {
                assertThat(Listener.rtu(read).hear(value, size).replies)
                        .containsExactly(new Reply.Data(address, List.of(512)));
                assertThat(Listener.rtu(read).hear(exception, size).replies)
                        .containsExactly(new Reply.Refused(address, 2, false));
            }
        }
    }

    @Test
    void theEchoOfAWriteIsNotItsConfirmation() {
        Listener line = new Listener(Framing.rtu()).ask(new Request.WriteSingle(1, 0, 2), true);

        assertThat(line.hear("01 06 00 00 00 02 08 0B").timeOut().replies).isEmpty();
        assertThat(line.hear("01 06 00 00 00 02 08 0B").replies).containsExactly(new Reply.Confirmed(1));
    }

    @Test
    void anEchoThatBeginsAsAValidReplyGivesNoValue() {
        // A request for register 0x02B0 of address 4 ends in 00, so its first seven bytes are a reply of 0xB000.
        Listener line = Listener.rtu(new Request.Read(4, 3, 0x02B0, 1));
        assertThat(line.sent).startsWith(hex("04 03 02 B0 00 CRC"));

        assertThat(line.hear(Arrays.copyOf(line.sent, 7)).pause().hear("00").replies)
                .isEmpty();
        assertThat(line.hear("04 03 02 00 07 CRC").replies).containsExactly(new Reply.Data(4, List.of(7)));
    }

    @Test
    void aReplyThatIsTheStartOfItsRequestIsTakenWhenTimeIsUp() {
        Listener line = Listener.rtu(new Request.Read(4, 3, 0x02B0, 1)).hear("04 03 02 B0 00 CRC");

        assertThat(line.timeOut().replies).containsExactly(new Reply.Data(4, List.of(0xB000)));
    }

    @Test
    void aPauseAnywhereInTheEchoOrTheReplyChangesNothing() {
        byte[] bytes = join(hex(ECHO), REPLY);
        for (int cut = 1; cut < bytes.length; cut++) {
            Listener line = Listener.rtu(READ).hear(Arrays.copyOf(bytes, cut)).pause();

            assertThat(line.scanner.damagedReply()).isNull();
            assertThat(line.hear(Arrays.copyOfRange(bytes, cut, bytes.length)).replies)
                    .containsExactly(VALUE);
            assertThat(line.scanner.strayBytes()).isZero();
        }
    }

    @Test
    void aPrefixWhoseChecksumHoldsIsNotTheReply() {
        byte[] prefix = hex("01 04 04 02 00 CRC");
        Listener line = Listener.rtu(new Request.Read(1, 4, 2, 2));

        assertThat(line.hear(prefix).pause().replies).isEmpty();
        // The CRC of bytes that end with their own CRC is zero.
        assertThat(line.hear("00 00").replies)
                .containsExactly(
                        new Reply.Data(1, List.of(512, ByteBuffer.wrap(prefix).getShort(5) & 0xFFFF)));
    }

    @Test
    void anExceptionInsideTheDataIsData() {
        Listener line = Listener.rtu(new Request.Read(1, 3, 0, 3))
                .hear("01 03 06 01 83 02 C0 F1")
                .pause();

        line.hear(Arrays.copyOfRange(hex("01 03 06 01 83 02 C0 F1 00 CRC"), 8, 11));

        assertThat(line.replies).containsExactly(new Reply.Data(1, List.of(0x0183, 0x02C0, 0xF100)));
    }

    @Test
    void everyFlippedBitIsSeenAsDamageAndNeverAsAValue() {
        for (int bit = 0; bit < 8 * REPLY.length; bit++) {
            Listener line = Listener.rtu(READ).hear(Bytes.flip(REPLY, bit)).pause();

            assertThat(line.scanner.damagedReply()).as("bit %d", bit).isNotNull();
            assertThat(line.timeOut().replies).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02 04 02 00 07 CRC",
                "FF 04 02 00 07 CRC",
                "02 84 02 CRC",
                "01 03 02 00 07 CRC",
                "01 04 04 00 07 00 08 CRC",
                "02 06 00 00 00 02 08 38",
                "02 04 08 01 04 02 00 00 B9 30 00 CRC",
                "FF 04 08 01 04 02 00 00 B9 30 00 CRC"
            })
    void someoneElsesFrameIsReportedWholeAndItsDataIsNeverOurReply(String frame) {
        byte[] bytes = join(hex(frame), REPLY);
        for (int size = 1; size <= bytes.length; size++) {
            Listener line = Listener.rtu(READ).hear(bytes, size);

            assertThat(line.replies).containsExactly(VALUE);
            assertThat(line.others).singleElement().hasToString(hex(hex(frame)));
            assertThat(line.scanner.isTidy()).isTrue();
        }
    }

    @Test
    void someoneElsesFrameIsNotOurReplyDamaged() {
        assertThat(Listener.rtu(READ).hear("02 04 02 02 00 CRC").scanner.damagedReply())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"77 77 77 2E 68 62", "51", "FE", "02 03 FA", "01 04 02"})
    void aHeartbeatOrABrokenFrameHoldsTheReplyUpForAPauseAtMost(String before) {
        Listener line = Listener.rtu(READ).hear(before).hear(REPLY);

        assertThat(line.scanner.isTidy())
                .as("the bus looks for a pause only on an untidy line")
                .isFalse();
        assertThat(line.pause().replies).containsExactly(VALUE);
        assertThat(line.scanner.strayBytes()).isEqualTo(hex(before).length);
    }

    @Test
    void aReplyThatBeganBeforeTheRequestDoesNotAnswerIt() {
        for (int cut = 1; cut <= REPLY.length; cut++) {
            Listener line = Listener.rtu(READ).hear(REPLY);
            line.scanner.feed(REPLY, cut);

            line.ask(new Request.Read(1, 4, 0x26, 1), true).hear(Arrays.copyOfRange(REPLY, cut, REPLY.length));

            assertThat(line.timeOut().replies).containsExactly(VALUE);
        }
    }

    @Test
    void aLateReplyIsSomeoneElsesFrame() {
        Listener line = Listener.rtu(READ);
        line.scanner.expectNothing();

        assertThat(line.hear(REPLY).replies).isEmpty();
        assertThat(line.others).extracting(Frame::address).containsExactly(1);
    }

    @Test
    void aStreamJoinedMidFrameGivesEveryWholeFrame() {
        byte[] frame = hex("01 03 02 03 FA CRC");
        for (int cut = 1; cut < frame.length; cut++) {
            Listener line = new Listener(Framing.rtu());

            line.hear(join(Arrays.copyOfRange(frame, cut, frame.length), frame, frame), 1);

            assertThat(line.others).extracting(Frame::holdingRegisters).containsExactly(List.of(1018), List.of(1018));
        }
    }

    @Test
    void ofEndlessBabbleTheFirstBytesAreKept() {
        Listener line = Listener.rtu(READ)
                .hear("DE AD")
                .hear(Bytes.ascii("U".repeat(100_000)))
                .timeOut();

        assertThat(line.scanner.firstBytes()).isEqualTo(hex("DE AD" + " 55".repeat(14)));
        assertThat(line.scanner.strayBytes()).isEqualTo(100_002);
    }
}
