package io.github.ldsmodbus.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FaultTest extends Bench {

    private static final String REQUEST = "01 04 00 02 00 01 90 0A";
    private static final String REPLY = sealed("01 04 02 02 00");

    private final SimulatedDevice device = line.add("lds2000", 1).set("cable1Leak", true);

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NONE", "SPLIT"})
    void aCountedFaultEndsByItself(Fault fault) throws IOException {
        device.inject(fault, 2);
        for (int i = 0; i < 2; i++) {
            assertThat(exchange(REQUEST)).isNotEqualTo(REPLY);
            listen(1000);
        }
        assertThat(exchange(REQUEST)).isEqualTo(REPLY);
    }

    @Test
    void aRequestToAnotherDeviceDoesNotUseUpAFault() throws IOException {
        line.add("lds", 2);
        device.inject(Fault.ECHO, 1);
        assertThat(ask("02 04 00 02 00 01")).isEqualTo("02 04 02 00 00");
        assertThat(exchange(REQUEST)).isEqualTo(REQUEST + " " + REPLY);
    }

    @Test
    void noiseIsZerosAndOnes() throws IOException {
        assertThat(outcomes(Fault.NOISE_BEFORE)).hasSize(6).allMatch(heard -> heard.matches("((00|FF) )+" + REPLY));
        assertThat(outcomes(Fault.NOISE_AFTER)).hasSize(6).allMatch(heard -> heard.matches(REPLY + "( (00|FF))+"));
    }

    @Test
    void aHeartbeatComesOnEitherSideOfTheReply() throws IOException {
        String beat = HEX.formatHex("gateway-alive\r\n".getBytes(US_ASCII));
        assertThat(outcomes(Fault.HEARTBEAT)).containsExactlyInAnyOrder(beat + " " + REPLY, REPLY + " " + beat);
    }

    @Test
    void aSplitFallsAnywhereAndItsPiecesAre16MillisecondsApart() throws IOException {
        device.inject(Fault.SPLIT);
        Set<String> firstPieces = new HashSet<>();
        for (int i = 0; i < 200; i++) {
            send(REQUEST);
            String first = listen(15);
            firstPieces.add(first);
            assertThat(first + " " + listen(100)).isEqualTo(REPLY);
        }
        assertThat(firstPieces).hasSize(6);
    }

    @Test
    void corruptionFlipsOneBitOfAny() throws IOException {
        BigInteger truth = new BigInteger(1, HEX.parseHex(REPLY));
        assertThat(outcomes(Fault.CORRUPTION))
                .hasSize(56)
                .allMatch(heard ->
                        new BigInteger(1, HEX.parseHex(heard)).xor(truth).bitCount() == 1);
    }

    @Test
    void aForeignFrameIsValidAndHoldsAnotherValue() throws IOException {
        assertThat(outcomes(Fault.FOREIGN_FRAME)).containsExactly(sealed("F7 04 02 17 15") + " " + REPLY);
    }

    @Test
    void aDoubledReplyComesTwice() throws IOException {
        assertThat(outcomes(Fault.DOUBLED_REPLY)).containsExactly(REPLY + " " + REPLY);
    }

    @Test
    void aLateReplyComesAfterTheNextRequestsOwn() throws IOException {
        device.inject(Fault.LATE_REPLY, 1);
        assertThat(exchange(REQUEST)).isEmpty();
        send(sealed("01 04 00 26 00 01"));
        assertThat(listen(199)).isEqualTo(sealed("01 04 02 03 E8"));
        assertThat(listen(1)).isEqualTo(REPLY);
    }

    @Test
    void babbleFlowsAtWireSpeedAndJamsTheLineUntilItIsCleared() throws IOException {
        SimulatedDevice other = line.add("js-dw", 2);
        device.inject(Fault.BABBLE);
        send(sealed("02 06 FF FF 00 00"));
        assertThat(HEX.parseHex(listen(5000))).hasSize(4800);
        assertThat(other.writes()).isEmpty();
        device.inject(Fault.NONE);
        assertThat(exchange(REQUEST)).isEqualTo(REPLY);
    }

    @Test
    void countedBabbleLastsASecondFromTheRequest() throws IOException {
        device.inject(Fault.BABBLE, 1);
        assertThat(listen(1000)).isEmpty();
        send(REQUEST);
        assertThat(HEX.parseHex(listen(5000))).hasSize(960);
    }

    @ParameterizedTest
    @CsvSource({"LOST_REQUEST,1", "LOST_REPLY,7"})
    void onlyALostReplyLeavesTheWriteDone(Fault fault, int address) throws IOException {
        device.inject(fault);
        assertThat(ask("01 06 00 10 00 01 07 03")).isEmpty();
        assertThat(device.address()).isEqualTo(address);
    }

    @Test
    void anOfflineDeviceIsSilentWhateverItsFault() throws IOException {
        device.inject(Fault.BABBLE).offline(true);
        assertThat(exchange(REQUEST)).isEmpty();
        device.inject(Fault.NONE).offline(false);
        assertThat(exchange(REQUEST)).isEqualTo(REPLY);
    }

    private Set<String> outcomes(Fault fault) throws IOException {
        device.inject(fault);
        Set<String> heard = new HashSet<>();
        for (int i = 0; i < 1000; i++) {
            heard.add(exchange(REQUEST));
        }
        return heard;
    }
}
