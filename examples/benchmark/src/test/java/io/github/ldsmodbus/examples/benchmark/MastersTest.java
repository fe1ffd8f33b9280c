package io.github.ldsmodbus.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MastersTest {

    @TempDir
    Path logs;

    @ParameterizedTest
    @EnumSource(Contender.class)
    void everyMasterReadsWhatTheSlaveSent(Contender contender) {
        Section section = new Section(Scenario.FAULTS);

        section.attempt(contender, () -> assertReadsRight(contender));

        assertThat(section.failures).isEmpty();
    }

    private void assertReadsRight(Contender contender) {
        try (Slave slave = new Slave(Wire.at(115200));
                Master master = new Master(contender, logs.resolve("log"))) {
            slave.controllers.stampValues();
            long start = System.nanoTime();
            master.poll(Job.of(slave.port(), 115200, Plan.PAIR).devices(3));
            slave.awaitRequests(25);

            List<Seen> seen = master.take();
            Score score = Score.of(seen, slave.traffic(), new Window(start, System.nanoTime()));

            assertThat(score).isEqualTo(new Score(seen.size(), 0, 0));
            assertThat(seen.stream().map(Seen::source).distinct()).hasSize(6);
        }
    }

    @Test
    void ourRouteReadsTheControllersAndKeepsTheSilence() {
        try (Slave slave = new Slave(Wire.at(9600));
                Master master = new Master(Contender.OURS, logs.resolve("log"))) {
            master.poll(Job.of(slave.port(), 9600, Plan.DEFAULT).devices(4));
            slave.awaitRequests(24);

            assertThat(master.take())
                    .allMatch(Seen::isDry)
                    .extracting(Seen::address, Seen::register, Seen::value)
                    .contains(tuple(1, 0x02, 0), tuple(1, 0x26, 138), tuple(4, 0x34, 452));
            assertThat(slave.traffic().breaches()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"OURS", "J2MOD", "DIGITALPETRI"})
    void aLeakBehindADistantGatewayReachesEachMastersUser(Contender contender) {
        Bench bench = new Bench(Scenario.DAYS, true, logs, null);

        BadDayScenario.Leaks leaks = BadDayScenario.measure(bench, BadDay.STEADY_LINK, contender, 0);

        assertThat(leaks.lost()).isZero();
        assertThat(leaks.times().getCount()).isOne();
    }

    @Test
    void aMasterThatCannotStartFailsItsTrialAndNamesItsLog() {
        Path log = logs.resolve("log");
        try (Master master = new Master(Contender.BARE, log)) {
            Job job = Job.of(logs.resolve("no-such-port").toString(), 9600, Plan.ALARM);

            assertThatThrownBy(() -> master.poll(job))
                    .isInstanceOf(TrialFailed.class)
                    .hasMessageContaining(log.toString());
        }
    }
}
