package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.SiteRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTest {
    @AutoClose
    private final SiteRig site;

    PageTest(@TempDir Path folder) {
        site = new SiteRig(folder);
    }

    /** As camel-platform-http asks, from a route at /leaks. */
    private Message ask(String method, String path) {
        return site.rig
                .template
                .send(site.uri("operation=page"), exchange -> {
                    exchange.getExchangeExtension()
                            .setFromEndpoint(new MockEndpoint(
                                    "platform-http:///leaks?matchOnUriPrefix=true",
                                    site.rig.camel.getComponent("mock")));
                    exchange.getMessage().setHeader(Exchange.HTTP_METHOD, method);
                    exchange.getMessage().setHeader(Exchange.HTTP_PATH, path);
                    exchange.getMessage().setHeader(Exchange.HTTP_URI, path + "?x=1");
                    exchange.getMessage().setHeader("Authorization", "Basic secret");
                })
                .getMessage();
    }

    private JsonNode data() throws IOException {
        return new ObjectMapper().readTree(ask("GET", "/leaks/state.json").getBody(byte[].class));
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /leaks/, 200, text/html",
        "HEAD, /app/leaks/, 200, text/html",
        "GET, /leaks/page.js, 200, text/javascript",
        "GET, /page.css, 200, text/css",
        "GET, /leaks/state.json, 200, application/json",
        "POST, /leaks/state.json, 405, text/plain",
        "GET, /leaksx, 404, text/plain",
        "GET, /leaks/nothing.js, 404, text/plain",
        "GET, /leaks/Page.class, 404, text/plain",
        "GET, /leaks/../site/demo.yaml, 404, text/plain",
        "GET, /leaks/../page/page.js, 404, text/plain",
        "GET, /leaks/..%2Fpage%2Fpage.js, 404, text/plain",
        "GET, /leaks//META-INF/MANIFEST.MF, 404, text/plain",
    })
    void aPathReachesOnlyThePagesOwnFiles(String method, String path, int code, String type) {
        assertThat(ask(method, path).getHeaders())
                .containsEntry(Exchange.HTTP_RESPONSE_CODE, code)
                .containsEntry(Exchange.CONTENT_TYPE, type + "; charset=utf-8")
                .containsKey("Content-Security-Policy")
                .doesNotContainKey("Authorization");
    }

    @Test
    void itsAddressGetsTheSlashThatItsLinksNeed() {
        assertThat(ask("GET", "/leaks").getHeaders())
                .containsEntry(Exchange.HTTP_RESPONSE_CODE, 302)
                .containsEntry("Location", "./leaks/");
        assertThat(site.rig.template.requestBody(site.uri("operation=page"), null, String.class))
                .startsWith("<!doctype html>");
    }

    @Test
    void itShowsTheApplicationsAlarmsOnceAndKeepsNamesAsText() {
        String name = "a\"\\<b>漏";
        site.hall
                .add("lds2000", 1)
                .set("cable1LeakDistance", 12.3)
                .set("cable1Leak", true)
                .set("cable2Break", true);
        site.write("hall: {port: HALL, devices: {'" + name + "': {device: lds2000, address: 1}}}");
        site.from("readings", "emitOffline=true", exchange -> {});
        site.from("alarms", "emit=alarms", new Events()).await("raised " + name + "/cable2Break");

        await().untilAsserted(() -> {
            JsonNode data = data();
            assertThat(data.at("/devices/0/name").asText()).isEqualTo(name);
            assertThat(data.get("open").findValuesAsText("severity")).containsExactlyInAnyOrder("critical", "error");
            assertThat(data.get("recent")).hasSize(2);
            assertThat(data.at("/devices/0/cables").findValuesAsText("words")).containsExactly("Leak", "Break");
            assertThat(data.at("/devices/0/cables/0/length").asInt()).isEqualTo(100);
            assertThat(data.at("/devices/0/values")).isEmpty();
        });
    }

    @Test
    void anAlarmOfOnesOwnWithALocationIsACable() throws IOException {
        Files.writeString(site.file.resolveSibling("own.yaml"), """
                points:
                  wet: {table: input, register: 2, bit: 9}
                  where: {table: input, register: 4, unit: ft}
                alarms:
                  pit: {point: wet, location: where}
                """);
        SimulatedDevice device = site.hall.add("lds2000", 1);
        site.write(
                "hall: {port: HALL, devices: {d: {device: own.yaml, address: 1, zones: {where: [{name: Pit, from: 0, to: 9}]}}}}");
        site.from("alarms", "emit=alarms", new Events());
        await().until(() -> data().at("/devices/0/cables/0/words").asText().equals("No alarm"));

        device.set("cable1LeakDistance", 0.4).set("cable1Leak", true);

        await().untilAsserted(() -> assertThat(data().at("/devices/0/cables/0").toString())
                .contains("\"state\":\"leak\",\"words\":\"Alarm\",\"at\":4,\"length\":null,\"unit\":\"ft\"", "Pit"));
    }
}
