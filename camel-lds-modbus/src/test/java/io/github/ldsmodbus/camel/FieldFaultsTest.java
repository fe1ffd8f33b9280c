package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.GarbledReplyException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault of real lines, with default options, on a line that takes its true time. */
class FieldFaultsTest {
    private static final String ALARM_READ = "01 04 00 02 00 01 90 0A";

    /** The alarms, the distance, the alarms again, and the two lengths. */
    private static final int REQUESTS = 5;

    private final VirtualTicker clock = new VirtualTicker();

    @AutoClose
    private final Rig rig = new Rig(clock);

    private final SimulatedDevice detector =
            rig.line.add("lds2000", 1).set("cable1Leak", true).set("cable1LeakDistance", 12.5);

    @BeforeEach
    void pace() {
        rig.wire.pace(true);
    }

    private static void assertRight(Reading reading) {
        assertThat(reading)
                .containsEntry("status", "ok")
                .containsEntry("cable1Leak", true)
                .containsEntry("cable1LeakDistance", 12.5)
                .containsEntry("cable1Length", 100.0)
                .containsEntry("cable2Length", 50.0)
                .containsEntry("cable2Leak", false);
    }

    @ParameterizedTest
    @EnumSource(names = {"ECHO", "NOISE_BEFORE", "NOISE_AFTER", "HEARTBEAT", "SPLIT", "FOREIGN_FRAME", "DOUBLED_REPLY"})
    void aFaultOnEveryRequestCostsNoRetryAndNoTimeout(Fault fault) {
        detector.inject(fault);
        for (int i = 0; i < 50; i++) {
            long start = clock.nanos();

            assertRight(rig.read("device=lds2000"));

            assertThat(rig.takeFrames()).hasSize(REQUESTS);
            assertThat(clock.nanos() - start).isLessThan(MILLISECONDS.toNanos(REQUESTS * 250));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ECHO", "NOISE_BEFORE", "NOISE_AFTER", "HEARTBEAT", "SPLIT", "FOREIGN_FRAME", "DOUBLED_REPLY"})
    void anExceptionReplyComesThroughTheSameFaults(Fault fault) {
        rig.line.add("js-dw", 2).refuse("leakDistance").inject(fault);
        rig.line.add("lc-rs", 3).refuse("distance").inject(fault);
        for (int i = 0; i < 20; i++) {
            assertThat(rig.read("device=js-dw&address=2&points=leakDistance").error())
                    .contains("illegal data address");
            assertThat(rig.read("device=lc-rs&address=3").error()).contains("wrong register");
            assertThat(rig.takeFrames()).hasSize(2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRUPTION", "LOST_REQUEST", "LOST_REPLY"})
    void aSpoiltReplyIsAskedForAgain(Fault fault) {
        for (int i = 0; i < 50; i++) {
            detector.inject(fault, 1);

            assertRight(rig.read("device=lds2000"));

            assertThat(rig.takeFrames()).startsWith(ALARM_READ, ALARM_READ).hasSize(REQUESTS + 1);
        }
    }

    @Test
    void aDeviceThatHasBeenLateIsWaitedForAndNotAskedAgain() {
        for (int i = 0; i < 50; i++) {
            detector.inject(Fault.LATE_REPLY, 1);

            assertRight(rig.read("device=lds2000"));

            assertThat(rig.takeFrames()).hasSize(i == 0 ? REQUESTS + 1 : REQUESTS);
        }
    }

    @Test
    void corruptionOnEveryReplyIsNeverAValue() {
        detector.inject(Fault.CORRUPTION);
        for (int i = 0; i < 200; i++) {
            assertThat(rig.send("device=lds2000&operation=read", null).getException())
                    .isInstanceOf(GarbledReplyException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aDeviceThatIsAlwaysLateNeverHasItsAlarmWordTakenForACableLength(int retries) {
        detector.inject(Fault.LATE_REPLY);
        Stepper route = rig.step("device=lds2000&emitOffline=true&retries=" + retries);
        for (int i = 0; i < 20; i++) {
            Reading reading = route.one();
            assertThat(reading.get("cable1Length")).isIn(100.0, null);
            assertThat(reading.get("cable1LeakDistance")).isIn(12.5, null);
            assertThat(reading.status().equals("ok")).as("%s", reading).isEqualTo(retries > 0);
            clock.advance(Duration.ofSeconds(2));
        }
    }

    @Test
    void aReplyThatAHastyScanGaveUpOnAnswersNoRoutesRequest() {
        detector.inject(Fault.LATE_REPLY, 2);
        rig.call("operation=scan&address=1&timeout=100ms", null);
        detector.inject(Fault.LOST_REQUEST, 1);

        assertThat(rig.read("device=lds2000&points=cable1Length")).containsEntry("cable1Length", 100.0);
    }

    @Test
    void aDeviceThatAnswersAfterTheTimeoutIsNamedAsSlow() {
        detector.inject(Fault.LATE_REPLY);
        rig.send("device=lds2000&operation=read&retries=0", null);

        assertThat(rig.read("device=lds2000&retries=0").error()).contains("raise timeout");
    }

    @Test
    void babbleEndsInAnErrorWithTheFirstBytesAndMarksNoNeighbourOffline() {
        rig.line.add("js-dw", 2);
        Stepper neighbour = rig.step("device=js-dw&address=2&emitOffline=true&bridgeErrorHandler=true");
        neighbour.sweep();
        detector.inject(Fault.BABBLE);

        for (int i = 0; i < 10; i++) {
            assertThat(neighbour.one().status()).isEqualTo("partial");
        }
        assertThat(neighbour.failures)
                .hasSize(10)
                .allSatisfy(failure -> assertThat(failure)
                        .isInstanceOf(GarbledReplyException.class)
                        .hasMessageFindingMatch("the bytes began (\\p{XDigit}{2} ){4}"));
        detector.inject(Fault.NONE);
        assertThat(neighbour.one().status()).isEqualTo("ok");
    }
}
