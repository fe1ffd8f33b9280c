package io.github.ldsmodbus.internal.bus;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.link.Outcome;
import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line whose replies are often damaged says so once, with the likely cause, though retries hide it. */
class DamageNoticeTest {
    private static final String NOTICE = "are often damaged";
    private static final String DEVICE_CURE = "no two devices share its address";
    private static final String LINE_CURE = "termination";
    private static final Outcome SOUND = new Outcome.Answered(new Reply.Data(1, List.of(0)));

    private final List<Reading> readings = new ArrayList<>();

    @AutoClose
    private Rig rig;

    private Stepper route;

    private void start(int devices) {
        start(devices, LineKind.SERIAL);
    }

    private void start(int devices, LineKind kind) {
        rig = new Rig(new VirtualTicker(), kind);
        IntStream.rangeClosed(1, devices).forEach(address -> rig.line.add("lc-rs", address));
        route = rig.step("device=lc-rs&address=1-" + devices);
        route.sweep();
    }

    /** Asked with the address of each request, whether to damage its reply. */
    private void damage(IntPredicate which) {
        rig.onFrame(frame -> {
            int address = Integer.parseInt(frame.substring(0, 2), 16);
            rig.line.device(address).inject(which.test(address) ? Fault.CORRUPTION : Fault.NONE);
        });
    }

    private static IntPredicate every(int nth) {
        AtomicInteger count = new AtomicInteger();
        return address -> count.incrementAndGet() % nth == 0;
    }

    private static IntPredicate byChance(double share) {
        Random random = new Random(1);
        return address -> random.nextDouble() < share;
    }

    private static IntPredicate only(int device, IntPredicate which) {
        return address -> address == device && which.test(address);
    }

    private List<String> warnings(Duration time, Duration delay) {
        return Logs.of(() -> readings.addAll(route.sweepFor(time, delay)))
                .lines()
                .filter(line -> line.contains("WARN") && line.contains(rig.line.port()))
                .toList();
    }

    private List<String> notices(Duration time, Duration delay) {
        return warnings(time, delay).stream()
                .filter(line -> line.contains(NOTICE))
                .toList();
    }

    private List<String> notices(Duration time) {
        return notices(time, ofMillis(500));
    }

    @ParameterizedTest
    @CsvSource({"5, SERIAL, (21%)", "10, SERIAL, (12%)", "10, DEVICE_SERVER, (12%)"})
    void itIsToldOnceWithinHalfAMinuteThoughEveryReadingIsOk(int nth, LineKind kind, String share) {
        start(1, kind);
        damage(every(nth));

        assertThat(notices(ofSeconds(30))).singleElement().asString().contains(share, DEVICE_CURE, LINE_CURE);
        assertThat(warnings(ofMinutes(20), ofMillis(500))).isEmpty();
        assertThat(readings).extracting(Reading::status).containsOnly(Reading.OK);
    }

    @ParameterizedTest
    @CsvSource({"2, 5", "4, 10", "16, 10"})
    void oneDeviceAmongHealthyOnesIsNamed(int devices, int nth) {
        start(devices);
        damage(only(2, every(nth)));

        assertThat(notices(ofSeconds(35)))
                .singleElement()
                .asString()
                .contains("from address 2, and 0 of", DEVICE_CURE)
                .doesNotContain(LINE_CURE);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 16})
    void damageToAllDevicesPointsToTheLine(int devices) {
        start(devices);
        damage(byChance(0.1));

        assertThat(notices(ofSeconds(35)))
                .singleElement()
                .asString()
                .contains("Several devices", LINE_CURE)
                .doesNotContain(DEVICE_CURE);
        assertThat(notices(ofMinutes(2))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1", "0.03, 1", "0.02, 60", "0.1, 900"})
    void aSteadyShareIsToldOnceHoweverSlowThePolls(double share, int seconds) {
        start(1);
        damage(byChance(share));

        assertThat(notices(ofSeconds(5000L * seconds), ofSeconds(seconds))).hasSize(1);
    }

    @Test
    void aRareFlippedBitIsNotTold() {
        start(2);
        damage(byChance(0.002));

        assertThat(notices(ofHours(1))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 60", "16, 1, 60", "1, 0.5, 8", "16, 0.5, 8"})
    void oneBurstIsNotTold(int devices, double share, int seconds) {
        start(devices);
        damage(byChance(share));
        assertThat(notices(ofSeconds(seconds))).isEmpty();

        damage(address -> false);
        assertThat(notices(ofMinutes(2))).isEmpty();
    }

    @Test
    void aDeviceThatGivesOnlyGarbageHasItsOwnWarningAlone() {
        start(3);
        damage(address -> address == 2);

        assertThat(warnings(ofMinutes(10), ofMillis(500)))
                .isNotEmpty()
                .allMatch(line -> line.contains("No valid reply from"));
    }

    @Test
    void itIsToldAgainOnlyAfterTheLineHasLongBeenHealthy() {
        start(1);
        damage(every(5));
        assertThat(notices(ofSeconds(30))).hasSize(1);

        damage(address -> false);
        assertThat(notices(ofMinutes(20))).isEmpty();
        damage(every(5));
        assertThat(notices(ofMinutes(1))).isEmpty();

        damage(address -> false);
        assertThat(notices(ofMinutes(31))).isEmpty();
        damage(every(5));
        assertThat(notices(ofSeconds(30))).hasSize(1);
    }

    @Test
    void aBadDeviceThatWasTakenAwayDoesNotHideTheNext() {
        start(3);
        damage(only(2, every(5)));
        assertThat(notices(ofSeconds(30))).hasSize(1);

        rig.line.device(2).offline(true);
        assertThat(notices(ofMinutes(31))).isEmpty();

        damage(only(3, every(5)));
        assertThat(notices(ofSeconds(30))).singleElement().asString().contains("from address 3");
    }

    /** Not through a route, since a simulated converter drops what is damaged, as a sound one does. */
    @Test
    void overModbusTcpTheLinksOwnAccountIsTheCause() {
        DamageNotice notice = new DamageNotice("tcp://gateway", false);
        DeviceState device = new DeviceState(new VirtualTicker(), new UsualTime());
        Outcome garbled = new Outcome.Garbled("Update its firmware.", false);

        String log = Logs.of(() -> IntStream.range(0, 100)
                .forEach(n -> notice.tried(
                        device, 1, n % 5 == 0 ? garbled : SOUND, ofSeconds(n).toNanos())));

        assertThat(log)
                .containsOnlyOnce(NOTICE)
                .contains("Update its firmware.")
                .doesNotContain(LINE_CURE);
    }

    @Test
    void soundRepliesAllocateNothing() {
        DamageNotice notice = new DamageNotice("COM1", true);
        DeviceState device = new DeviceState(new VirtualTicker(), new UsualTime());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int replies = 100_000;
        notice.tried(device, 200, SOUND, 0);

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int n = 0; n < replies; n++) {
            notice.tried(device, 200, SOUND, n);
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(replies);
    }
}
