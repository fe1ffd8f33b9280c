package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.console.DevConsole;
import org.apache.camel.console.DevConsoleRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.util.json.JsonObject;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
    private static final String NAME = "机房 \"B\" \\ é";

    @AutoClose
    private final Rig rig = new Rig();

    private final SimulatedDevice detector = rig.line.add("lds2000", 1);
    private final MeterRegistry registry = new SimpleMeterRegistry();

    @BeforeEach
    void offerTheRegistry() {
        rig.camel.getRegistry().bind("meters", registry);
    }

    private double gauge(String name, String... tags) {
        var found = registry.get("ldsmodbus." + name).tags(tags).gauges();
        assertThat(found).hasSize(1);
        return found.iterator().next().value();
    }

    private double alarm(String name) {
        return gauge("device.alarm", "alarm", name);
    }

    private LdsModbusComponent component() {
        return rig.camel.getComponent("ldsmodbus", LdsModbusComponent.class);
    }

    private void pollAsSite(Path folder) throws Exception {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                lines:
                  hall:
                    port: "%s"
                    devices:
                      '%s': {device: lds2000, address: 1}
                """.formatted(rig.line.port(), NAME));
        rig.routes(routes -> routes.from("ldsmodbus:site:file:" + site + "?emit=alarms&initialDelay=0&repeatCount=1")
                .routeId("site")
                .to("mock:alarms"));
    }

    @Test
    void aReadingsRouteGivesValuesAndAlarms() {
        Stepper route = rig.step("device=lds2000");
        assertThat(gauge("device.up")).isNaN();
        route.sweep();
        assertThat(gauge("device.up", "port", rig.line.port(), "address", "1", "name", ""))
                .isOne();
        assertThat(alarm("cable1Leak")).isZero();

        detector.set("cable1Leak", true).set("cable1LeakDistance", 12.3);
        route.sweep();
        System.gc();

        assertThat(alarm("cable1Leak")).isOne();
        assertThat(gauge("device.value", "point", "cable1Leak", "unit", "")).isOne();
        assertThat(gauge("device.value", "point", "cable1LeakDistance", "unit", "m"))
                .isEqualTo(12.3);
        assertThat(gauge("line.alarm", "alarm", "lineDown")).isZero();
    }

    @Test
    void aSilentDeviceHasNoValuesAndClearsNoAlarm() {
        detector.set("cable1Leak", true).set("cable1LeakDistance", 12.3);
        Stepper route = rig.step("device=lds2000");
        route.sweep();
        detector.offline(true);
        route.sweep();

        assertThat(gauge("device.up")).isZero();
        assertThat(gauge("device.value", "point", "cable1LeakDistance")).isNaN();
        assertThat(alarm("offline")).isOne();
        assertThat(alarm("cable1Leak")).isOne();
        assertThat(alarm("cable2Leak")).isNaN();
    }

    @Test
    void aDeadLineIsOneAlarm() {
        // A virtual clock would run on while the line is tried again, until the poll was stale.
        try (Rig real = new Rig(Ticker.SYSTEM);
                LdsModbusMetrics meters =
                        new LdsModbusMetrics(real.camel.getComponent("ldsmodbus", LdsModbusComponent.class))) {
            meters.bindTo(registry);
            real.line.unplug();
            real.step("device=lds2000").sweep();

            assertThat(gauge("line.alarm", "alarm", "lineDown")).isOne();
            assertThat(gauge("device.up")).isZero();
            assertThat(alarm("offline")).isNaN();
        }
    }

    @Test
    void anAlarmWhosePointIsNotPolledIsAbsent() {
        rig.step("device=lds2000&points=cable1Leak").sweep();

        assertThat(registry.get("ldsmodbus.device.alarm").gauges())
                .extracting(gauge -> gauge.getId().getTag("alarm"))
                .containsExactlyInAnyOrder("cable1Leak", "offline", "unreadable");
        assertThat(alarm("unreadable")).isZero();
    }

    @Test
    void anAlarmsRouteDecidesWhenItsAlarmClears() {
        Stepper route = rig.step("device=lds2000&emit=alarms&clearAfter=1h");
        detector.set("cable1Leak", true);
        route.sweep();
        detector.set("cable1Leak", false);
        route.sweep();

        assertThat(gauge("device.value", "point", "cable1Leak")).isZero();
        assertThat(alarm("cable1Leak")).isOne();
    }

    @Test
    void twoRoutesGiveOneSeriesWhichOutlivesEither(@TempDir Path folder) throws Exception {
        rig.step("device=lds2000").sweep();
        pollAsSite(folder);
        assertThat(gauge("device.up")).isOne();
        assertThat(gauge("device.value", "point", "cable1Leak", "name", NAME)).isZero();

        rig.camel.getRouteController().stopRoute("site");
        assertThat(gauge("device.value", "point", "cable1Leak", "name", "")).isZero();

        rig.camel.getRouteController().stopAllRoutes();
        assertThat(registry.getMeters()).isEmpty();
    }

    @Test
    void valuesCanBeSwitchedOff() {
        component().setValueMetrics(false);
        rig.step("device=lds2000").sweep();

        assertThat(registry.find("ldsmodbus.device.value").meters()).isEmpty();
        assertThat(alarm("cable1Leak")).isZero();
    }

    @Test
    void theApplicationsOwnBinderNeitherDoublesNorTakesAway() {
        rig.step("device=lds2000").sweep();
        int meters = registry.getMeters().size();
        CompositeMeterRegistry composite = new CompositeMeterRegistry().add(registry);

        try (LdsModbusMetrics own = new LdsModbusMetrics(component())) {
            own.bindTo(registry);
            own.bindTo(composite);
            assertThat(registry.getMeters()).hasSize(meters);
            assertThat(composite.getMeters()).hasSize(meters);
            assertThat(gauge("device.up")).isOne();
        }

        assertThat(composite.getMeters()).isEmpty();
        assertThat(registry.getMeters()).hasSize(meters);
        assertThat(gauge("device.up")).isOne();
    }

    @Test
    void aRegistryThatComesAfterTheComponentHasStartedGetsTheFirstPoll() throws Exception {
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.getComponent("ldsmodbus").start();
            camel.getRegistry().bind("member", registry);
            camel.getRegistry().bind("composite", new CompositeMeterRegistry().add(registry));
            RouteBuilder.addRoutes(
                    camel,
                    routes -> routes.from(rig.uri("device=lds2000&initialDelay=0&delay=3600000"))
                            .to("mock:readings"));
            camel.start();

            await().untilAsserted(() -> assertThat(gauge("device.up")).isOne());
        }
        assertThat(registry.getMeters()).isEmpty();
    }

    @Test
    void theDevConsoleShowsLinesDevicesReadingsAndAlarms(@TempDir Path folder) throws Exception {
        detector.set("cable1Leak", true).set("cable1LeakDistance", 12.3);
        rig.step("device=lds2000&address=1-2").sweep();
        pollAsSite(folder);
        DevConsole console =
                Objects.requireNonNull(DevConsoleRegistry.get(rig.camel).resolveById("ldsmodbus"));

        await().untilAsserted(() -> assertThat((String) console.call(DevConsole.MediaType.TEXT))
                .contains(
                        NAME + "/cable1Leak since",
                        "Leak on cable 1 at 12.3 m",
                        "Line hall (" + rig.line.port() + "): up",
                        NAME + " (address 1): alarm",
                        "address 2: offline",
                        "cable1LeakDistance = 12.3 m"));
        JsonNode json = new ObjectMapper().readTree(((JsonObject) console.call(DevConsole.MediaType.JSON)).toJson());
        assertThat(json.get("alarms").findValuesAsText("alarm")).containsExactly("cable1Leak", "offline");
        assertThat(json.at("/lines/0/devices/0/name").asText()).isEqualTo(NAME);
        assertThat(json.at("/lines/0/devices/0/readings/0/cable1LeakDistance").doubleValue())
                .isEqualTo(12.3);
    }
}
