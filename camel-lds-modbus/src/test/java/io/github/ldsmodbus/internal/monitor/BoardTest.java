package io.github.ldsmodbus.internal.monitor;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BoardTest {
    private long seconds;
    private final Board board = new Board(() -> SECONDS.toNanos(seconds));
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final Board.Watch route = route();

    @BeforeEach
    void publish() {
        board.observe(new MicrometerMeters(registry));
    }

    private Board.Watch route() {
        WatchedDevice meter = new WatchedDevice(null, "meter", 1, Map.of(), List.of(), BuiltInAlarms.USUAL, Map.of());
        return board.watch(
                List.of(new WatchedLine(null, null, "COM1", Map.of(), List.of(meter))),
                device -> SECONDS.toNanos(1),
                null);
    }

    private static PollResult level(@Nullable Object value, String unit) {
        List<Sample> samples = List.of(new Sample("level", value, unit, null), new Sample("mode", "auto", null, null));
        return new PollResult(new Reading(Instant.EPOCH, "COM1", "meter", 1, Reading.OK, null, samples), null, true);
    }

    private double value() {
        assertThat(registry.get("ldsmodbus.device.value").gauges()).hasSize(1);
        return registry.get("ldsmodbus.device.value").gauge().value();
    }

    private void pollAt(long... times) {
        for (long time : times) {
            seconds = time;
            route.accept(level(5, "m"));
        }
    }

    @Test
    void allIsUnknownOncePollsHaveCeased() {
        pollAt(0);
        seconds = 13;
        assertThat(value()).isEqualTo(5);

        seconds = 14;
        assertThat(registry.getMeters())
                .hasSize(4)
                .allSatisfy(meter ->
                        assertThat(meter.measure().iterator().next().getValue()).isNaN());
    }

    @Test
    void aSlowScheduleIsLearntAndUnlearnt() {
        pollAt(0, 60, 120);
        seconds = 180;
        assertThat(value()).isEqualTo(5);

        pollAt(180, 181);
        seconds = 200;
        assertThat(value()).isNaN();
    }

    @Test
    void oneHangIsNoSchedule() {
        pollAt(0, 1, 3600);
        seconds = 3614;
        assertThat(value()).isNaN();
    }

    @Test
    void aResultThatNoOtherHasFollowedIsOld() {
        route.accept(level(5, "m"));
        seconds = 60;
        assertThat(value()).isNaN();
    }

    @Test
    void theLatestPollCountsEvenIfItHasNoValue() {
        pollAt(0);
        Board.Watch other = route();
        seconds = 1;
        other.accept(level(null, "m"));
        assertThat(value()).isNaN();

        other.accept(level(6, "m"));
        assertThat(value()).isEqualTo(6);
    }

    @Test
    void aNewUnitReplacesTheSeries() {
        pollAt(0);
        route.accept(level(500, "cm"));

        assertThat(value()).isEqualTo(500);
        assertThat(registry.get("ldsmodbus.device.value").gauge().getId().getTag("unit"))
                .isEqualTo("cm");
    }

    @Test
    void aResultAfterTheStopBringsNoMeterBack() {
        route.close();
        pollAt(0);
        assertThat(registry.getMeters()).isEmpty();
    }
}
