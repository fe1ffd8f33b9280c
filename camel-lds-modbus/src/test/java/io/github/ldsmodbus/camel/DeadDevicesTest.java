package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 32 leak controllers at 9600 baud, of which four die. Times are the virtual clock's. */
class DeadDevicesTest {
    private static final List<Integer> DEAD = List.of(3, 4, 17, 32);

    private final VirtualTicker clock = new VirtualTicker();

    @AutoClose
    private final Rig rig = new Rig(clock);

    private Stepper route;

    @BeforeEach
    void fourDie() {
        rig.wire.pace(true);
        IntStream.rangeClosed(1, 32).forEach(address -> rig.line.add("lds2000", address));
        route = rig.step("device=lds2000&address=1-32&points=alarm&emitOffline=true");
        route.sweep();
        DEAD.forEach(address -> rig.line.device(address).offline(true));
    }

    private List<Reading> sweepFor(Duration time) {
        List<Reading> readings = new ArrayList<>();
        for (long end = clock.nanos() + time.toNanos(); clock.nanos() < end; ) {
            readings.addAll(route.sweep());
        }
        return readings;
    }

    @Test
    void theLiveOnesKeepNineTenthsOfTheLine() {
        sweepFor(Duration.ofSeconds(15));
        long start = clock.nanos();

        List<Reading> readings = sweepFor(Duration.ofMinutes(5));

        // 15 bytes, the turnaround and t3.5.
        double liveNanos = readings.stream()
                        .filter(reading -> reading.status().equals("ok"))
                        .count()
                * (15.625 + 4 + 4.010)
                * 1e6;
        assertThat(liveNanos / (clock.nanos() - start)).isGreaterThan(0.9);
        assertThat(readings)
                .allMatch(reading -> reading.status().equals(DEAD.contains(reading.address()) ? "offline" : "ok"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9, 20, 33, 47, 60, 600})
    void oneThatReturnsIsNoticedWithinThirtySeconds(int secondsAway) {
        sweepFor(Duration.ofSeconds(secondsAway));
        DEAD.forEach(address -> rig.line.device(address).offline(false));

        sweepFor(Duration.ofSeconds(28));

        assertThat(route.sweep()).extracting(Reading::status).containsOnly("ok");
    }

    @Test
    void aProbeIsAsPatientAsAPollAndRare() {
        sweepFor(Duration.ofSeconds(15));
        rig.takeFrames();

        sweepFor(Duration.ofSeconds(52));

        assertThat(rig.takeFrames())
                .filteredOn(frame -> frame.startsWith("11 "))
                .hasSizeBetween(2, 3);
    }
}
