package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.SiteRig;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import javax.management.ObjectName;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.console.DevConsole;
import org.apache.camel.console.DevConsoleRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.util.json.JsonObject;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one status, as {@code operation=status}, the meters, JMX and the console give it. */
class StatusTest {
    @AutoClose
    private final SiteRig site;

    private final SimulatedDevice pipe;
    private final MeterRegistry meters = new SimpleMeterRegistry();

    StatusTest(@TempDir Path folder) {
        site = new SiteRig(folder);
        site.rig.camel.getRegistry().bind("meters", meters);
        pipe = site.hall.add("js-dw", 1);
        site.plant.add("lds2000", 1).set("cable1LeakDistance", 12.3).set("cable1Leak", true);
        site.write(
                "hall: {port: HALL, devices: {pipe: {device: js-dw, address: 1, points: temperature}}}",
                "plant: {port: PLANT, tags: {room: B, 机房: 甲, 楼层: 3}, devices: {pump: {device: lds2000, address: 1}}}");
    }

    private String pipe(String key) {
        return site.json("operation=status").at("/lines/0/devices/0/" + key).asText();
    }

    @Test
    void itGivesWhatWasPolledBeforeAnyoneAskedAndSendsNoRequest() throws IOException {
        site.from("readings", "delay=60000", exchange -> {});
        await().until(() ->
                site.json("operation=status").findValues("readings").stream().noneMatch(JsonNode::isEmpty));
        site.rig.takeFrames();

        JsonNode status = site.json("operation=status");

        assertThat(status.get("alarms").findValuesAsText("text")).containsExactly("Leak on cable 1 at 12.3 m");
        assertThat(status.at("/lines/1/devices/0/readings/0/机房").asText()).isEqualTo("甲");
        assertThat(status.at("/lines/1/devices/0/cables/0/at").asDouble()).isEqualTo(12.3);
        assertThat(site.rig.takeFrames()).isEmpty();
        DevConsole console = DevConsoleRegistry.get(site.rig.camel).resolveById("ldsmodbus");
        JsonNode shown = new ObjectMapper().readTree(((JsonObject) console.call(DevConsole.MediaType.JSON)).toJson());
        assertThat(shown.get("alarms")).isEqualTo(status.get("alarms"));
        assertThat(shown.findValues("condition")).isEqualTo(status.findValues("condition"));
    }

    @Test
    void itKeepsToItsSiteItsNamesOrItsPort() {
        site.from("alarms", "emit=alarms", new Events()).await("raised pump/cable1Leak");

        assertThat(site.json("operation=status&name=HALL").get("alarms")).isEmpty();
        assertThat(site.json("operation=status&name=pipe").get("recent")).isEmpty();
        assertThat(site.json("operation=status&name=pump").get("lines")).hasSize(1);
        assertThat(site.rig.call("operation=status", null).getBody(String.class))
                .contains("pipe")
                .doesNotContain("pump");
        assertThat(site.rig.template.requestBody("ldsmodbus:site:demo?operation=status", null, String.class))
                .contains("\"lines\":[]");
        assertThat(site.rig.template.requestBody(
                        site.uri("operation=status").replace("/site.yaml", "/./site.yaml"), null, String.class))
                .contains("pump");
    }

    @Test
    void aDetectorWhoseAlarmIsNotPolledOrIsRefusedIsNotWatched() throws Exception {
        site.from("readings", "emitOffline=true", exchange -> {});
        await().until(() -> pipe("condition").equals("unwatched"));
        assertThat(pipe("error")).contains("emit=alarms");

        Events events = site.from("alarms", "emit=alarms", new Events());
        await().until(() -> pipe("condition").equals("ok"));
        pipe.refuse("alarm");
        events.await("raised pipe/unreadable");

        // Whichever route has polled last.
        for (int i = 0; i < 50; i++) {
            assertThat(List.of(pipe("status"), pipe("condition"))).containsExactly("partial", "unwatched");
        }
        assertThat(meters.get("ldsmodbus.device.alarm")
                        .tags("name", "pipe", "alarm", "alarm")
                        .gauge()
                        .value())
                .isNaN();
        ObjectName bean = new ObjectName("org.apache.camel:context=" + site.rig.camel.getManagementName()
                + ",type=ldsmodbus,name=" + ObjectName.quote(site.hall.port()) + ",address=1");
        assertThat(ManagementFactory.getPlatformMBeanServer().getAttribute(bean, "Condition"))
                .isEqualTo("unwatched");
    }

    @Test
    void tagsAreInASeriesOfTheirOwnWhoseKeysAreTheSameForAllDevices() {
        site.from("readings", "emitOffline=true", exchange -> {});

        assertThat(meters.get("ldsmodbus.device.info").gauges())
                .extracting(Gauge::getId)
                .extracting(
                        id -> id.getTag("name"),
                        id -> id.getTag("room"),
                        id -> id.getTag("u673au623f"),
                        id -> id.getTags().size())
                .containsExactlyInAnyOrder(tuple("pipe", "", "", 6), tuple("pump", "B", "甲", 6));
        assertThat(meters.get("ldsmodbus.line.info")
                        .tags("name", "plant", "room", "B")
                        .gauge()
                        .value())
                .isOne();
    }

    @Test
    void metersThatTwoContextsShareStayUntilBothHaveStopped() throws Exception {
        site.from("alarms", "emit=alarms", new Events()).await("raised pump/cable1Leak");
        try (CamelContext second = new DefaultCamelContext()) {
            second.getRegistry().bind("meters", meters);
            Events events = new Events();
            RouteBuilder.addRoutes(
                    second,
                    routes ->
                            routes.from(site.uri("emit=alarms&initialDelay=0")).process(events));
            second.start();
            events.await("raised pump/cable1Leak");

            site.rig.camel.stop();

            assertThat(meters.get("ldsmodbus.device.alarm")
                            .tag("alarm", "cable1Leak")
                            .gauge()
                            .value())
                    .isOne();
            assertThat(meters.get("ldsmodbus.device.requests")
                            .tag("port", site.plant.port())
                            .functionCounter()
                            .count())
                    .isPositive();
        }
        assertThat(meters.getMeters()).isEmpty();
    }
}
