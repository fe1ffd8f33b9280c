package io.github.ldsmodbus.internal.monitor;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BoardTest {
    private final VirtualTicker clock = new VirtualTicker();
    private final Board board = new Board();
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final Route route = new Route();

    @BeforeEach
    void publish() {
        board.observe(new MicrometerMeters(registry));
    }

    /** Polls one meter once a second. */
    private final class Route implements Watch.Route {
        private final WatchedDevice meter =
                new WatchedDevice(null, "meter", 1, Map.of(), List.of(), BuiltInAlarms.USUAL, Map.of());
        private final List<WatchedLine> lines = List.of(new WatchedLine(null, null, "COM1", Map.of(), List.of(meter)));
        private final Watch watch = new Watch(board, this, Alarms.untold(lines), null, clock);
        private final DeviceView view = new DeviceView(watch, "COM1", meter, SECONDS.toNanos(1), false);

        Route() {
            watch.show(lines, List.of(view));
        }

        void accept(PollResult result) {
            watch.alarms.accept(result.reading(), null, true, clock.nanos());
            view.accept(result, clock.nanos());
        }

        @Override
        public String id() {
            return "meter";
        }

        @Override
        public LineClient client(String port) {
            return null;
        }

        @Override
        public IOException outage(LineClient client) {
            return null;
        }

        @Override
        public LongStream waitingSince() {
            return null;
        }

        @Override
        public long busyFor() {
            return 0;
        }
    }

    private void at(long seconds) {
        clock.advance(Duration.ofSeconds(seconds).minusNanos(clock.nanos()));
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
            at(time);
            route.accept(level(5, "m"));
        }
    }

    @Test
    void allIsUnknownOncePollsHaveCeased() {
        pollAt(0);
        at(13);
        assertThat(value()).isEqualTo(5);

        at(14);
        assertThat(registry.getMeters())
                .hasSize(4)
                .allSatisfy(meter ->
                        assertThat(meter.measure().iterator().next().getValue()).isNaN());
        DeviceStatus device = board.status().lines().get(0).devices().get(0);
        assertThat(device.condition()).isEqualTo(DeviceStatus.Condition.STALE);
        assertThat(device.samples())
                .extracting(Sample::name, Sample::value)
                .containsExactly(tuple("level", null), tuple("mode", null));
    }

    @Test
    void aSlowScheduleIsLearntAndUnlearnt() {
        pollAt(0, 60, 120);
        at(180);
        assertThat(value()).isEqualTo(5);

        pollAt(180, 181);
        at(200);
        assertThat(value()).isNaN();
    }

    @Test
    void oneHangIsNoSchedule() {
        pollAt(0, 1, 3600);
        at(3614);
        assertThat(value()).isNaN();
    }

    @Test
    void aResultThatNoOtherHasFollowedIsOld() {
        route.accept(level(5, "m"));
        at(60);
        assertThat(value()).isNaN();
    }

    @Test
    void theLatestPollCountsEvenIfItHasNoValue() {
        pollAt(0);
        Route other = new Route();
        at(1);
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
        route.watch.close();
        pollAt(0);
        assertThat(registry.getMeters()).isEmpty();
    }
}
