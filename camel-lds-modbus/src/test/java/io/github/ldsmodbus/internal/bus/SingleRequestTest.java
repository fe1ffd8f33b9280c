package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.internal.link.Outcome;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The timing of single requests, and what is taken for their replies. The replies are the manuals'. */
class SingleRequestTest {

    private static final Request ALARMS = new Request.Read(1, 4, 2, 1);
    private static final Request LENGTH = new Request.Read(1, 4, 0x26, 1);
    private static final String ZERO = "01 04 02 00 00 B9 30";
    private static final String TWO_FOUR_ONE = "01 04 02 00 F1 78 B4";

    @AutoClose
    private final ScriptedLine line = new ScriptedLine();

    @ParameterizedTest
    @CsvSource({"9600, , 4010417", "19200, , 2005209", "115200, , 1750000", "9600, PT0.02S, 20000000", "9600, PT0S, 0"})
    void theLineIsSilentForTheGapBeforeEachRequestAndNoLonger(int baudRate, Duration gap, long nanos) {
        try (ScriptedLine paced = new ScriptedLine(baudRate, gap)) {
            paced.ask(ALARMS, Map.of(20, ZERO));
            paced.ask(ALARMS, Map.of(20, ZERO));

            assertThat(paced.silences).containsExactly(nanos, nanos);
        }
    }

    @Test
    void theGapStartsAgainAfterNoise() {
        line.ask(ALARMS, Map.of(20, ZERO, 22, "FF"));
        line.ask(ALARMS, Map.of(20, ZERO));

        assertThat(line.silences).containsOnly(SerialSettings.DEFAULT.t35Nanos());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void aReplyThatLostAByteToAParityErrorCostsNoTimeoutAndNoGuard(int lost) {
        List<String> bytes = new ArrayList<>(List.of(TWO_FOUR_ONE.split(" ", -1)));
        bytes.remove(lost);

        assertThat(line.ask(ALARMS, Map.of(20, String.join(" ", bytes)), Map.of(20, TWO_FOUR_ONE)))
                .isEqualTo(241);
        assertThat(line.ask(LENGTH, Map.of(20, ZERO))).isEqualTo(0);
        assertThat(line.clock.nanos()).isLessThan(MILLISECONDS.toNanos(200));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 10, 16, 20, 30, 60})
    void theSecondCopyOfAReplyDoesNotAnswerTheNextRequest(int millisLater) {
        assertThat(line.ask(ALARMS, Map.of(20, ZERO, 20 + millisLater, ZERO))).isEqualTo(0);
        assertThat(line.ask(LENGTH, Map.of(20, TWO_FOUR_ONE))).isEqualTo(241);
        assertThat(line.ask(ALARMS, Map.of(20, ZERO))).isEqualTo(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10, 16, 40})
    void aCopyIsNoAnswerEvenIfTheRequestWasLost(int millisLater) {
        line.ask(ALARMS, Map.of(20, ZERO, 20 + millisLater, ZERO));

        assertThat(line.ask(LENGTH, Map.of())).isInstanceOf(Outcome.Silent.class);
    }

    @Test
    void repliesThatRunOneBehindAfterACopyAnswerNoOtherRequest() {
        line.ask(ALARMS, Map.of(20, ZERO, 44, ZERO));
        line.ask(ALARMS, Map.of(44, TWO_FOUR_ONE));
        line.ask(ALARMS, Map.of(44, "01 04 02 01 21 78 B8"));

        assertThat(line.ask(LENGTH, Map.of(22, "01 04 02 00 13 F8 FD"))).isEqualTo(19);
    }

    @Test
    void aCopyIsNotTakenWhileASlowerRegisterIsStillBeingFetched() {
        line.ask(ALARMS, Map.of(20, ZERO, 40, ZERO));

        assertThat(line.ask(LENGTH, Map.of(400, TWO_FOUR_ONE))).isEqualTo(241);
        assertThat(line.ask(ALARMS, Map.of(20, ZERO))).isEqualTo(0);
    }

    @Test
    void aCopyIsNotTakenInPlaceOfADamagedReply() {
        line.ask(ALARMS, Map.of(20, ZERO, 40, ZERO));

        assertThat(line.ask(LENGTH, Map.of(30, "01 04 02 00 F0 78 B4"))).isInstanceOf(Outcome.Garbled.class);
    }

    /** The device takes {@code latency} for the request that meets the copy, and works through its requests in turn. */
    @ParameterizedTest
    @CsvSource({
        "01 04 02 00 01 B9 30, 150",
        "01 04 02 00 01 B9 30, 450",
        "01 04 02 00 01 B9 30, 900",
        "01 04 02 00 B9 30, 450",
        "01 04 02 5A A5 5A A5, 150",
        "73 74 69 6C 6C 01 04 02 5A A5 5A A5, 450"
    })
    void damagedBytesThatAreNotTheReplyDoNotEndItsDebt(String bytes, int latency) {
        line.ask(ALARMS, Map.of(150, ZERO, 180, bytes));
        long[] busyUntil = {0};
        IntFunction<Integer> inTurn = millis -> {
            long now = NANOSECONDS.toMillis(line.clock.nanos());
            busyUntil[0] = Math.max(busyUntil[0], now) + millis;
            return (int) (busyUntil[0] - now);
        };

        assertThat(line.askWith(LENGTH, nth -> Map.of(inTurn.apply(nth == 0 ? latency : 150), TWO_FOUR_ONE)))
                .matches(value -> value.equals(241) || value instanceof Outcome);
        assertThat(line.askWith(ALARMS, nth -> Map.of(inTurn.apply(150), "01 04 02 00 13 F8 FD")))
                .isEqualTo(19);
    }

    @Test
    void aRefusalThatWasOwedToAReadOfAnotherLengthFailsNoOther() {
        line.ask(new Request.Read(1, 4, 8, 2), Map.of(), Map.of(600, "01 84 02 C2 C1"));

        assertThat(line.ask(LENGTH, Map.of(150, TWO_FOUR_ONE))).isEqualTo(241);
        assertThat(line.ask(ALARMS, Map.of(200, ZERO))).isEqualTo(0);
    }

    @Test
    void onlyAReadWhoseReplyLooksTheSameWaitsForOneThatIsOwed() {
        line.ask(ALARMS, Map.of());
        long start = line.clock.nanos();

        assertThat(line.ask(new Request.Read(1, 3, 2, 1), Map.of(20, "01 03 02 00 00 B8 44")))
                .isEqualTo(0);
        assertThat(line.ask(ALARMS, Map.of(20, ZERO))).isEqualTo(0);
        assertThat(line.clock.nanos() - start).isLessThan(MILLISECONDS.toNanos(100));
        assertThat(line.ask(LENGTH, Map.of(20, TWO_FOUR_ONE))).isEqualTo(241);
        assertThat(line.clock.nanos() - start).isGreaterThan(Timing.DEFAULT.replyWindow());
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "20, 70", "2, 300"})
    void noMixOfLatenciesAndCopiesGivesOneRegisterAnothersValue(int leastLatency, int spread) {
        Random random = new Random(spread);
        List<String> replies = List.of(ZERO, TWO_FOUR_ONE, "01 04 02 01 21 78 B8", "01 04 02 00 13 F8 FD");
        int lost = 0;
        for (int round = 0; round < 200; round++) {
            int usualGap = round % 2 == 0 ? 1 + random.nextInt(99) : 0;
            boolean always = round % 3 != 0;
            try (ScriptedLine doubling = new ScriptedLine()) {
                for (int i = 0; i < 40; i++) {
                    String reply = replies.get(i % 4);
                    Object value = doubling.askWith(new Request.Read(1, 4, i % 4, 1), nth -> {
                        int latency = leastLatency + random.nextInt(spread);
                        int gap = usualGap > 0 ? usualGap : 1 + random.nextInt(99);
                        return always || random.nextBoolean()
                                ? Map.of(latency, reply, latency + gap, reply)
                                : Map.of(latency, reply);
                    });
                    if (value instanceof Outcome) {
                        lost++;
                    } else {
                        assertThat(value)
                                .as("round %d, request %d", round, i)
                                .isEqualTo(List.of(0, 241, 289, 19).get(i % 4));
                    }
                }
            }
        }
        assertThat(lost).as("requests that failed, of 8,000").isLessThan(40);
    }

    @Test
    void registersThatTrulyHoldTheSameCostOneRequestMoreAndNoWait() {
        for (int register = 0; register < 50; register++) {
            assertThat(line.ask(new Request.Read(1, 4, register, 1), Map.of(20, ZERO)))
                    .isEqualTo(0);
        }

        assertThat(line.silences).hasSize(99).containsOnly(SerialSettings.DEFAULT.t35Nanos());
    }
}
