package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.ldsmodbus.InvalidRequestException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.bus.Line;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.bus.LineRegistry;
import io.github.ldsmodbus.internal.option.LineOptions;
import io.github.ldsmodbus.internal.option.OptionValues;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Cluster;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.SiteRig;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.spi.RouteController;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadTest {
    private static final String ONE = "one: {device: lds2000, address: 1}";
    private static final String TWO = "two: {device: lds2000, address: 2}";
    private static final String PLANT = "plant: {port: PLANT, devices: {pump: {device: lds2000, address: 1}}}";

    @AutoClose
    private final SiteRig site;

    private final SimulatedDevice one;
    private final SimulatedDevice two;
    private final SimulatedDevice pump;

    ReloadTest(@TempDir Path folder) {
        site = new SiteRig(folder);
        one = site.hall.add("lds2000", 1).set("cable1LeakDistance", 12.3).set("cable1Leak", true);
        two = site.hall.add("lds2000", 2).set("cable1LeakDistance", 7.7).set("cable1Leak", true);
        pump = site.plant.add("lds2000", 1);
        site.write(hall(ONE));
    }

    private static String hall(String... devices) {
        return "hall: {port: HALL, devices: {" + String.join(", ", devices) + "}}";
    }

    private Events alarms(String options) {
        Events events = site.from("alarms", "emit=alarms" + options, new Events());
        events.await("raised one/cable1Leak");
        return events;
    }

    /** The names that were added, changed and removed. */
    private String reload(String... lines) {
        site.write(lines);
        JsonNode result = site.json("operation=reload");
        return ("+" + result.get("added") + " ~" + result.get("changed") + " -" + result.get("removed"))
                .replace("\"", "");
    }

    private String refusal(String... lines) {
        site.write(lines);
        Exception failure = site.rig
                .template
                .send(site.uri("operation=reload"), exchange -> {})
                .getException();
        assertThat(failure).isInstanceOf(InvalidRequestException.class).hasMessageContaining("runs as before");
        return failure.getMessage();
    }

    private Line hallLine() {
        LineOptions options = LineOptions.parse(site.hall.port(), OptionValues.none());
        try (LineClient client = LineRegistry.SHARED.join(site.rig.wire, options.settings(), options.timing(), false)) {
            return client.line();
        }
    }

    @Test
    void aRouteReadsItsSiteAgainAtEachStart() throws Exception {
        Events events = alarms("");
        site.rig.camel.getRouteController().stopRoute("alarms");
        site.write(hall(ONE, TWO));

        site.rig.camel.getRouteController().startRoute("alarms");

        events.await("raised two/cable1Leak");
    }

    @ParameterizedTest
    @ValueSource(strings = {"alarms", "read"})
    void aRouteThatDidNotStartOnAMistakeStartsOnceThatIsMended(String route) throws Exception {
        Events events = alarms("");
        site.rig.routes(routes -> routes.from("direct:read").routeId("read").to(site.uri("operation=read&name=one")));
        RouteController routes = site.rig.camel.getRouteController();
        routes.stopRoute(route);
        site.write(hall(TWO.replace("address", "adress")));
        assertThatThrownBy(() -> routes.startRoute(route)).hasStackTraceContaining("adress");

        site.write(hall(TWO.replace("two", "one")));
        routes.startRoute(route);

        // Each has the version of its own start.
        boolean reads = route.equals("read");
        assertThat(site.rig
                        .template
                        .requestBody("direct:read", null, Reading.class)
                        .address())
                .isEqualTo(reads ? 2 : 1);
        await().until(() -> events.all().get(events.all().size() - 1).address() == (reads ? 1 : 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&backoffMultiplier=2&backoffIdleThreshold=100"})
    void everyRouteGetsWhatWasAddedAndTheRestIsNotDisturbed(String options) {
        Events events = alarms(options);
        List<String> changes = new CopyOnWriteArrayList<>();
        site.from(
                "changes",
                "emit=change" + options,
                exchange ->
                        changes.add(exchange.getMessage().getBody(Reading.class).name()));
        await().until(() -> changes.contains("one"));
        Line line = hallLine();

        assertThat(reload(hall(ONE, TWO), PLANT)).isEqualTo("+[two,pump] ~[] -[]");

        events.await("raised two/cable1Leak");
        await().untilAsserted(() -> assertThat(changes).containsExactlyInAnyOrder("one", "two", "pump"));
        assertThat(events.summaries()).containsExactly("raised one/cable1Leak", "raised two/cable1Leak");
        assertThat(hallLine()).isSameAs(line);
        assertThat(line.counters().reconnects()).isZero();
        assertThat(reload("# A comment.", PLANT, hall(TWO, ONE))).isEqualTo("+[] ~[] -[]");
    }

    @Test
    void aNodeThatTakesTheLeadReadsTheFileOrElseRunsWhatItLastRead() throws Exception {
        Cluster cluster = new Cluster("node");
        site.rig.camel.addService(cluster);
        Events events = new Events();
        site.rig.routes(routes -> routes.from("master:line:" + site.uri("emit=alarms&initialDelay=0"))
                .process(events));
        site.write(hall(TWO.replace("address", "adress")));

        String log = Logs.of(() -> {
            cluster.lead(true);
            events.await("raised one/cable1Leak");
        });

        assertThat(log).contains("ERROR", "as it last read it", "adress");
        assertThat(reload(hall(ONE), PLANT)).isEqualTo("+[pump] ~[] -[]");
        cluster.lead(false);
        site.write(hall(TWO));
        cluster.lead(true);
        events.await("raised two/cable1Leak");
    }

    @Test
    void aMistakeChangesNothingAndWhatStartsMeanwhileGetsTheOldSite() {
        Events events = alarms("");

        assertThat(refusal(hall(ONE.replace("lds2000", "lds200"), TWO.replace("address", "adress"))))
                .contains("site.yaml", "lds200", "adress");

        assertThat(site.json("operation=status").at("/lines/0/devices").findValuesAsText("condition"))
                .containsExactly("alarm");
        assertThat(site.json("operation=read&name=one").get("cable1Leak").asBoolean())
                .isTrue();
        one.set("cable1Leak", false);
        events.await("cleared one/cable1Leak");
    }

    @Test
    void aRemovedDevicesAlarmsAreClearedWithTheReasonAndStayClosed(@TempDir Path state) throws Exception {
        MeterRegistry meters = new SimpleMeterRegistry();
        new LdsModbusMetrics(site.rig.camel.getComponent("ldsmodbus", LdsModbusComponent.class)).bindTo(meters);
        site.write(hall(ONE, TWO), PLANT);
        site.plant.unplug();
        Events events = alarms("&stateFile=" + state.resolve("alarms.state"));
        events.await("raised two/cable1Leak");
        events.await("raised plant/lineDown");

        assertThat(reload(hall(ONE))).isEqualTo("+[] ~[] -[two,pump]");

        assertThat(events.await("cleared two/cable1Leak").text())
                .isEqualTo(
                        "Cleared unchecked, because two was removed from the site. It was: Leak on cable 1 at 7.7 m");
        assertThat(events.await("cleared plant/lineDown").text()).contains("Line plant was removed");
        assertThat(site.health("alarms").getState()).isEqualTo(HealthCheck.State.UP);
        assertThat(meters.getMeters())
                .isNotEmpty()
                .noneMatch(meter -> "2".equals(meter.getId().getTag("address"))
                        || site.plant.port().equals(meter.getId().getTag("port")));
        site.rig.takeFrames();
        await().until(() -> site.rig.takeFrames().stream()
                        .filter(frame -> frame.startsWith("01"))
                        .count()
                > 2);
        await().until(() -> site.rig.takeFrames().stream().noneMatch(frame -> frame.startsWith("02")));
        assertThat(Logs.of(() -> restart("alarms"))).doesNotContain("no longer watches");
    }

    private void restart(String route) {
        try {
            site.rig.camel.getRouteController().stopRoute(route);
            site.rig.camel.getRouteController().startRoute(route);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void aChangedDeviceKeepsItsAlarmAndItsLine() {
        Events events = alarms("");
        Object since = events.all().get(0).get("since");
        Line line = hallLine();

        assertThat(reload(hall(ONE.replace(
                        "}", ", tags: {room: B}, zones: {cable1LeakDistance: [{name: CRAC 2, from: 12, to: 30}]}}"))))
                .isEqualTo("+[] ~[one] -[]");

        assertThat(events.await("updated one/cable1Leak").zone()).isEqualTo("CRAC 2");
        one.set("cable1Leak", false);
        assertThat(events.await("cleared one/cable1Leak"))
                .containsEntry("room", "B")
                .containsEntry("since", since);
        assertThat(events.all()).hasSize(3);
        assertThat(hallLine()).isSameAs(line);
    }

    @Test
    void aDeviceThatTakesOverAnAddressGetsNoneOfItsAlarms() {
        Events events = alarms("");

        assertThat(reload(hall(ONE.replace("one", "first")))).isEqualTo("+[first] ~[] -[one]");

        events.await("raised first/cable1Leak");
        assertThat(events.summaries())
                .containsExactly("raised one/cable1Leak", "cleared one/cable1Leak", "raised first/cable1Leak");
    }

    @Test
    void aProfileIsReadAgainToo() throws IOException {
        Path profile = site.file.resolveSibling("meter.yaml");
        Files.writeString(profile, "points: {distance: {table: input, register: 4}}");
        String line = hall("meter: {device: meter.yaml, address: 1}");
        site.write(line);
        List<Object> values = new CopyOnWriteArrayList<>();
        site.from(
                "changes",
                "emit=change",
                exchange ->
                        values.add(exchange.getMessage().getBody(Reading.class).get("distance")));
        await().until(() -> values.contains(123));
        assertThat(reload("# The same.", line)).isEqualTo("+[] ~[] -[]");

        Files.writeString(profile, "points: {distance: {table: input, register: 4, scale: 0.1}}");

        assertThat(reload(line)).isEqualTo("+[] ~[meter] -[]");
        await().untilAsserted(() -> assertThat(values).containsExactly(123, 12.3));
    }

    @Test
    void aLinesSettingsChangeForItsConsumersAndProducersAlike() {
        Events events = alarms("");
        site.rig.routes(routes -> {
            routes.from("direct:read").to(site.uri("operation=read&name=one"));
            routes.from("direct:enrich").pollEnrich(site.uri("name=one"), 5000);
        });
        assertThat(site.rig
                        .template
                        .requestBody("direct:enrich", null, Reading.class)
                        .address())
                .isOne();
        two.set("baudRate", 19200).set("cable1Leak", false);

        assertThat(reload(hall(TWO.replace("two", "one")).replace("port:", "baudRate: 19200, port:")))
                .isEqualTo("+[] ~[one] -[]");

        assertThat(events.await("cleared one/cable1Leak").address()).isEqualTo(2);
        for (String route : List.of("direct:read", "direct:enrich")) {
            assertThat(site.rig.template.requestBody(route, null, Reading.class))
                    .containsEntry("address", 2)
                    .containsEntry("status", "ok");
        }
    }

    @Test
    void aDeviceThatARouteNamesCannotGoButOneThatATemplateOnceNamedCan() {
        site.write(hall(ONE, TWO), PLANT);
        alarms("");
        site.rig.routes(routes -> routes.from("direct:read").to(site.uri("operation=read&name=two")));
        site.json("operation=read&name=pump");

        assertThat(refusal(hall(ONE), PLANT)).contains("name=two", "could not run on it");
        assertThat(reload(hall(ONE, TWO))).isEqualTo("+[] ~[] -[pump]");

        assertThatThrownBy(() -> site.json("operation=read&name=pump")).hasStackTraceContaining("'pump'");
        reload(hall(ONE, TWO), PLANT);
        assertThat(site.json("operation=read&name=pump").get("status").asText()).isEqualTo("ok");
    }

    @Test
    void aLineThatCannotBeTakenUndoesTheWholeReload() {
        Events events = alarms("");
        site.rig.pollUri("ldsmodbus:" + site.plant.port() + "?device=lds2000&baudRate=19200");

        assertThat(refusal(hall(TWO), PLANT)).contains("same line");

        one.set("cable1Leak", false);
        assertThat(events.await("cleared one/cable1Leak").text()).startsWith("Cleared. It was");
        assertThat(events.all()).hasSize(2);
    }

    @Test
    void aSiteWithNoDeviceRunsAndSaysThatItWatchesNothing() {
        site.write("hall: {port: HALL, devices: {}}");
        Events events = site.from("alarms", "emit=alarms", new Events());
        assertThat(site.health("alarms").getMessage().orElseThrow()).contains("watches nothing");

        reload("hall: {port: HALL, devices: {}}", PLANT);
        pump.set("cable1Leak", true);

        events.await("raised pump/cable1Leak");
        assertThat(site.health("alarms").getState()).isEqualTo(HealthCheck.State.UP);
    }

    @Test
    void nothingReloadsByItselfAndANewDeviceIsPolledAtOnce() {
        alarms("&delay=60000");
        site.write(hall(ONE, TWO));
        assertThat(site.json("operation=describe")).hasSize(1);

        reload(hall(ONE, TWO));

        assertThat(site.json("operation=describe")).hasSize(2);
        await().until(() -> site.json("operation=status")
                .at("/lines/0/devices/1/condition")
                .asText()
                .equals("alarm"));
    }

    @Test
    void withNoRouteItOnlyChecksTheFile() {
        assertThat(site.json("operation=reload").get("endpoints").asInt()).isZero();
        assertThat(refusal("hall: {}")).contains("port");
        assertThatThrownBy(() -> site.rig.call("operation=reload", null)).hasStackTraceContaining("takes a whole site");
    }
}
