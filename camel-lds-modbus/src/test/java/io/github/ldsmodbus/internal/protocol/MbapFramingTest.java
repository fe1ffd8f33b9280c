package io.github.ldsmodbus.internal.protocol;

import static io.github.ldsmodbus.internal.protocol.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MbapFramingTest {

    private static final Request READ = new Request.Read(1, 4, 2, 1);
    private static final Reply VALUE = new Reply.Data(1, List.of(512));

    @Test
    void aHeaderTakesThePlaceOfTheChecksum() {
        Listener line = Listener.mbap(READ);

        assertThat(line.sent).isEqualTo(hex("00 01 00 00 00 06 01 04 00 02 00 01"));
        assertThat(line.hear("00 01 00 00 00 05 01 04 02 02 00").replies).containsExactly(VALUE);
    }

    @Test
    void aReplyWithAnOldTransactionIdIsDroppedAndTheWaitGoesOn() {
        byte[] both = hex("00 01 00 00 00 05 01 04 02 00 07 00 02 00 00 00 05 01 04 02 02 00");
        for (int size = 1; size <= both.length; size++) {
            Listener line = Listener.mbap(READ).ask(READ, false).hear(both, size);

            assertThat(line.replies).containsExactly(VALUE);
            assertThat(line.others).singleElement().hasToString("00 01 00 00 00 05 01 04 02 00 07");
        }
    }

    @Test
    void anOldReplyCutInTwoByTheNextRequestCostsNothing() {
        for (int cut = 1; cut < 11; cut++) {
            byte[] old = hex("00 01 00 00 00 05 01 04 02 00 07");
            Listener line = Listener.mbap(READ).hear(Arrays.copyOf(old, cut)).ask(READ, false);

            line.hear(Arrays.copyOfRange(old, cut, old.length)).hear("00 02 00 00 00 05 01 04 02 02 00");

            assertThat(line.replies).containsExactly(VALUE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "FF", "00 00", "00 00 00 00", "77 77 77 2E 68 62"})
    void aHeartbeatBeforeTheReplyIsPassedOverAtAnyTransactionId(String heartbeat) {
        Listener line = new Listener(Framing.mbap());
        for (int id = 1; id <= 300; id++) {
            line.replies.clear();
            line.ask(READ, false).hear(heartbeat);
            line.hear("%02X %02X 00 00 00 05 01 04 02 02 00".formatted(id >> 8, id & 0xFF));

            assertThat(line.pause().replies).as("id %d", id).containsExactly(VALUE);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00 01 00 01 00 05 01 04 02 02 00",
                "00 01 00 00 00 05 02 04 02 02 00",
                "00 01 00 00 00 05 01 03 02 02 00",
                "00 01 00 00 00 07 01 04 04 02 00 00 00"
            })
    void ourIdOnAReplyThatDoesNotFitIsGarbage(String reply) {
        Listener line = Listener.mbap(READ).hear(reply).timeOut();

        assertThat(line.replies).isEmpty();
        assertThat(line.scanner.strayBytes()).isEqualTo(hex(reply).length);
    }

    @Test
    void theTransactionIdWrapsRound() {
        Listener line = new Listener(Framing.mbap());
        IntStream.range(0, 0x10000).forEach(i -> line.ask(READ, false));

        assertThat(line.sent).startsWith(0, 0);
        assertThat(line.hear("FF FF 00 00 00 05 01 04 02 00 07 00 00 00 00 00 05 01 04 02 02 00").replies)
                .containsExactly(VALUE);
    }
}
