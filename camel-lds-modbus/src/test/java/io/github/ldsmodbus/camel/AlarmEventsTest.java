package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Rig;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a site file says of its alarms, and what polls may say, as events and meters show it. */
class AlarmEventsTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final Events events = new Events();

    @TempDir
    private Path folder;

    private String site(String file, String yaml, Rig on) throws IOException {
        return "ldsmodbus:site:file:" + Files.writeString(folder.resolve(file), yaml.replace("PORT", on.line.port()));
    }

    private void watch(String site) {
        rig.routes(routes -> routes.from(site + "?emit=alarms").process(events));
    }

    @Test
    void theNearestWordOnAnAlarmCountsAndATagKeepsItsValue() throws IOException {
        MeterRegistry meters = new SimpleMeterRegistry();
        rig.camel.getRegistry().bind("meters", meters);
        SimulatedDevice detector =
                rig.line.add("lds2000", 1).set("cable1Leak", true).set("cable2Maintenance", true);
        rig.line.add("lds", 2).offline(true);
        rig.line.add("lds", 3).offline(true);
        watch(site("site.yaml", """
                name: dc1
                alarms: {offline: {severity: info, for: 1m}, lineDown: {severity: info}}
                lines:
                  hall:
                    port: PORT
                    alarms: {offline: {severity: warning}, lineDown: {severity: critical, for: 30s}}
                    devices:
                      floor: {device: lds2000, address: 1, alarms: {cable1Leak: {clearAfter: 5m}}}
                      ceiling: {device: lds, address: 2, tags: {kind: rope}}
                      sump: {device: lds, address: 3, alarms: {offline: {severity: critical}}}
                """, rig));

        assertThat(events.await("raised dc1/floor/cable1Leak"))
                .containsEntry("kind", "leak")
                .containsEntry("severity", "critical")
                .containsEntry("name", "floor");
        assertThat(events.await("raised dc1/floor/cable2Maintenance"))
                .containsEntry("kind", "service")
                .containsEntry("severity", "info");
        AlarmEvent tagged = events.await("raised dc1/ceiling/offline");
        assertThat(tagged).containsEntry("kind", "rope").containsEntry("severity", "warning");
        assertThat(AlarmEvent.fromJson(tagged.toString()).tags()).isEqualTo(Map.of("kind", "rope"));
        assertThat(events.await("raised dc1/sump/offline"))
                .containsEntry("kind", "connection")
                .containsEntry("severity", "critical");
        assertThat(rig.wire.ticker().nanos()).isGreaterThan(MINUTES.toNanos(1));
        assertThat(meters.get("ldsmodbus.device.alarm")
                        .tags("name", "ceiling", "alarm", "offline", "kind", "connection", "severity", "warning")
                        .gauge()
                        .value())
                .isOne();

        long driedAt = rig.wire.ticker().nanos();
        detector.set("cable1Leak", false);
        events.await("cleared dc1/floor/cable1Leak");
        assertThat(rig.wire.ticker().nanos() - driedAt).isGreaterThan(MINUTES.toNanos(5));
        detector.set("cable1Break", true);
        await().until(() -> Double.isNaN(meters.get("ldsmodbus.device.alarm")
                .tags("name", "floor", "alarm", "cable1Leak")
                .gauge()
                .value()));
        rig.line.unplug();
        assertThat(events.await("raised dc1/hall/lineDown").severity()).isEqualTo("critical");
    }

    @Test
    void twoSitesWithOneIdAreWarnedOfUntilOneHasAName() throws IOException {
        String yaml = "lines: {hall: {port: 'PORT', devices: {under-floor: {device: lds, address: 1}}}}\n";
        try (Rig other = new Rig()) {
            String first = site("a.yaml", yaml, rig);
            String named = site("b.yaml", "name: dc2\n" + yaml, other);
            String unnamed = site("c.yaml", yaml, other);
            watch(first);
            assertThat(Logs.of(() -> {
                        watch(named);
                        rig.routes(routes ->
                                routes.from(first + "?emit=alarms&remind=1h").process(events));
                    }))
                    .doesNotContain("Two sites");
            assertThat(Logs.of(() -> watch(unnamed))).contains("Two sites", "'name'");
            rig.camel.stop();
        }
    }

    @Test
    void aJsDwThatDriesBetweenTwoRequestsKeepsItsPlaceAlsoWhenAnotherRouteBeganThePolls() throws IOException {
        SimulatedDevice detector =
                rig.line.add("js-dw", 1).set("leakDistance", 42).set("alarm", true);
        String site =
                site("site.yaml", "lines: {hall: {port: 'PORT', devices: {pipe: {device: js-dw, address: 1}}}}", rig);
        rig.routes(routes -> routes.from(site).process(exchange -> {}));
        watch(site);
        await().until(() -> events.all().stream().anyMatch(event -> event.location() != null));

        rig.onFrame(frame -> {
            if (frame.startsWith("01 04")) {
                detector.set("leakDistance", 0).set("alarm", false);
            }
        });
        events.await("cleared pipe/alarm");
        assertThat(events.all()).extracting(AlarmEvent::location).containsOnly(42.0);
    }

    @Test
    void aLocationThatIsReadBeforeItsAlarmIsReadAgain() throws IOException {
        Path profile = Files.writeString(folder.resolve("rope.yaml"), """
                points:
                  at: {table: input, register: 0, unit: m}
                  wet: {table: input, register: 50, type: bool}
                alarms:
                  leak: {point: wet, location: at}
                """);
        SimulatedDevice rope = rig.line.add("file:" + profile, 1);
        rig.onFrame(frame -> {
            if (frame.startsWith("01 04 00 32")) {
                rope.set("at", 7).set("wet", true);
            }
        });
        watch(site(
                "site.yaml", "lines: {hall: {port: 'PORT', devices: {rope: {device: rope.yaml, address: 1}}}}", rig));

        await().until(() -> events.all().stream().anyMatch(event -> event.location() != null));
        assertThat(events.all())
                .extracting(AlarmEvent::location)
                .doesNotContain(0.0)
                .endsWith(7.0);
    }

    @Test
    void aLineIsBackWhenADeviceOfAnotherRouteAnswers() throws IOException {
        rig.line.add("lds", 1).offline(true);
        rig.line.add("lds", 2);
        String site =
                site("site.yaml", "lines: {hall: {port: 'PORT', devices: {dead: {device: lds, address: 1}}}}", rig);
        rig.line.unplug();
        watch(site);
        events.await("raised hall/lineDown");
        rig.line.plugIn();
        events.await("raised dead/offline");
        assertThat(events.summaries()).doesNotContain("cleared hall/lineDown");

        rig.read("device=lds&address=2");
        events.await("cleared hall/lineDown");
    }
}
