package io.github.ldsmodbus.examples.toolbox;

import static io.github.ldsmodbus.examples.toolbox.Run.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteTest {
    @AutoClose
    private final SimulatedLine hall = SimulatedLine.named("site-hall");

    @AutoClose
    private final SimulatedLine plant = SimulatedLine.named("site-plant");

    private final SimulatedDevice detector = hall.add("lds2000", 2).set("cable1Length", 100);
    private final SimulatedDevice racks = plant.add("lqt3051wl", 5);
    private final SimulatedDevice pipe = plant.add("js-dw", 1);

    @TempDir
    Path folder;

    private String site = "";

    @BeforeEach
    void writeSite() throws IOException {
        site = Files.writeString(folder.resolve("site.yaml"), """
                lines:
                  hall:
                    port: sim:site-hall
                    timeout: 200ms
                    devices:
                      地板下:
                        device: lds2000
                        address: 2
                        zones: {cable1LeakDistance: [{name: CRAC 2, from: 12, to: 30}]}
                  plant:
                    port: sim:site-plant
                    timeout: 200ms
                    devices:
                      racks: {device: lqt3051wl, address: 5, points: pv1-pv2}
                      pipe: {device: js-dw, address: 1}
                """).toString();
    }

    @Test
    void watchFollowsALeakAnOutageAndTheAllClear() {
        try (Run run = Run.onTerminal("", "watch --site", site)) {
            eventually(run::screen, "3 devices: 3 ok", "cable1 dry");

            detector.set("cable1LeakDistance", 12.3).set("cable1Leak", true);
            pipe.offline(true);
            eventually(run::screen, "1 alarm, 1 offline, 1 ok", "ALARM   地板下  CRAC 2", "12.3 m", "OFFLINE pipe");

            plant.unplug();
            eventually(run::screen, "1 line down, 1 alarm", "DOWN    plant   2 devices");

            detector.set("cable1Leak", false);
            eventually(run::screen, "cleared 地板下", "1 line down, 1 ok");
        }
    }

    @Test
    void aDetectorWhoseAlarmCannotBeReadIsNotWatched() throws IOException {
        Files.writeString(
                Path.of(site), Files.readString(Path.of(site)).replace("js-dw,", "js-dw, points: temperature,"));
        pipe.refuse("alarm");
        try (Run run = Run.onTerminal("", "watch --site", site)) {
            eventually(run::screen, "1 not watched, 2 ok", "NOT WATCHED pipe");
        }
    }

    @Test
    void aPipeGetsTheReadingsAndEventsOfWhatIsNamed() {
        detector.set("cable1Leak", true);
        try (Run run = Run.piped("watch -n hall --site", site)) {
            eventually(run::out, "地板下, lds2000 at address 2: ALARM", "地板下: RAISED cable1Leak");
            assertThat(run.out()).doesNotContain("racks", "\u001b");
        }
    }

    @Test
    void readTakesADeviceALineOrTheWholeSite() {
        assertThat(Run.piped("read -n RACKS pv3 --site", site).exits(0).out())
                .startsWith("racks, lqt3051wl at address 5 on sim:site-plant: ok")
                .contains("pv3")
                .doesNotContain("pv1");
        assertThat(Run.piped("read -n plant --json --site", site).exits(0).out())
                .hasLineCount(2);

        hall.unplug();
        assertThat(Run.piped("read --json --site", site).exits(3).out()).hasLineCount(3);
    }

    @Test
    void writeTakesANameAndStillAsksBeforeCommissioning() {
        assertThat(Run.piped("write -n racks alarmHigh=900 --site", site)
                        .exits(0)
                        .out())
                .isEqualTo("Wrote alarmHigh=900 to racks (lqt3051wl at address 5 on sim:site-plant).\n");
        assertThat(racks.get("alarmHigh")).isEqualTo(900);

        Run.piped("write -n pipe busAddress=7 --site", site).exits(6);
        Run.piped("write -n pipe busAddress=999 --yes --site", site).exits(2);
        assertThat(pipe.writes()).isEmpty();
        assertThat(Run.piped("write -n pipe busAddress=7 --yes --site", site)
                        .exits(0)
                        .out())
                .contains("the site file must say address: 7.");
    }

    @Test
    void describeListsTheDevicesOrThePointsOfOne() {
        assertThat(Run.piped("describe --site", site).exits(0).out()).contains("地板下  hall   lds2000    2");
        assertThat(Run.piped("describe -n pipe --site", site).exits(0).out()).contains("leakDistance");
    }

    @Test
    void theSiteThatAScanPrintsIsReadyToUse() throws IOException {
        pipe.set("parity", "even");
        String printed = Run.piped("scan -p sim:site-plant -a 1 --parity even --timeout 1s --echo false --print-site")
                .exits(0)
                .out();
        Path file = Files.writeString(folder.resolve("found %41.yaml"), printed);

        assertThat(Run.piped("read --site", file.toString()).exits(0).out()).startsWith("js-dw-1, js-dw at address 1");
    }
}
