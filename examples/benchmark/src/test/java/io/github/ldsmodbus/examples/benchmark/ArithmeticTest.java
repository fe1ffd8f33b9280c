package io.github.ldsmodbus.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArithmeticTest {

    private static final long SECOND = 1_000_000_000;

    @Test
    void aValueForAnotherAddressRegisterOrTimeIsWrong() {
        Traffic traffic = new Traffic(List.of(asked(10, 111)));
        List<Seen> seen = List.of(
                new Seen("p", 1, 2, 111, 11),
                new Seen("p", 2, 2, 111, 12),
                new Seen("p", 1, 38, 111, 13),
                new Seen("p", 1, 2, 111, 14),
                new Seen("p", 1, 2, 999, 15),
                new Seen("p", 1, 2, Seen.LOST, 16));

        assertThat(Score.of(seen, traffic, new Window(0, 100))).isEqualTo(new Score(1, 1, 4));
    }

    @Test
    void neitherTimeoutsNorIdlingCountForTheLive() {
        Wire wire = Wire.at(9600);
        long slot = wire.limit(1);
        Traffic traffic = new Traffic(List.of(asked(0, 0), asked(slot, Seen.LOST), asked(5 * slot, 0)));

        assertThat(DeadScenario.liveShare(traffic, new Window(0, 10 * slot), wire))
                .isCloseTo(0.3, within(1e-9));
    }

    @Test
    void theSteadyStateIsEightRoundsFromWhenTheLastDeviceHasSlowedDown() {
        Traffic traffic = new Traffic(Stream.concat(
                        probes(1, 0, 3, 8, 17, 35, 60, 61, 86, 111, 136, 161, 186, 211, 236, 261),
                        probes(2, 2, 5, 11, 21, 42, 67, 92, 93, 118, 143, 168, 193, 218, 243, 268))
                .toList());

        assertThat(DeadScenario.steady(traffic, Set.of(1, 2))).contains(new Window(67 * SECOND, 268 * SECOND));
        assertThat(DeadScenario.steady(traffic.in(new Window(0, 265 * SECOND)), Set.of(1, 2)))
                .isEmpty();
    }

    private static Stream<Traffic.Entry> probes(int address, Integer... seconds) {
        return Stream.of(seconds)
                .map(second -> new Request(second * SECOND, address, Frames.READ_INPUT, 2, 1))
                .map(request -> new Traffic.Entry(request, Seen.LOST, false));
    }

    private static Traffic.Entry asked(long time, int value) {
        return new Traffic.Entry(new Request(time, 1, Frames.READ_INPUT, 2, 1), value, false);
    }
}
