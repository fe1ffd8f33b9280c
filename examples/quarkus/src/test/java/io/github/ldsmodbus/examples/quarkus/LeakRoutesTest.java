package io.github.ldsmodbus.examples.quarkus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Message;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The route on a simulated line, which the tests' application.properties sets to 19200 baud. */
@QuarkusTest
class LeakRoutesTest {
    @Inject
    CamelContext camel;

    @TestHTTPResource("/q/metrics")
    URI metrics;

    @TestHTTPResource("/leaks")
    URI leaks;

    private final HttpClient client = HttpClient.newHttpClient();
    private SimulatedDevice detector;

    @BeforeEach
    void startWithADryDetectorThatHearsOnly19200Baud() throws Exception {
        camel.getRouteController().stopRoute("leaks");
        SimulatedLine.named("test").close();
        detector = SimulatedLine.named("test").add("lds2000", 2).set("baudRate", 19200);
        MockEndpoint.resetMocks(camel);
        camel.getRouteController().startRoute("leaks");
    }

    private Message first(String uri) {
        MockEndpoint mock = camel.getEndpoint(uri, MockEndpoint.class);
        await().atMost(60, SECONDS).until(() -> !mock.getReceivedExchanges().isEmpty());
        return mock.getReceivedExchanges().get(0).getMessage();
    }

    private HttpResponse<String> get(URI uri) throws Exception {
        return client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString());
    }

    @Test
    void theBaudRateInApplicationPropertiesReachesTheLine() {
        assertThat(first("mock:readings").getBody(Reading.class)).containsEntry("status", "ok");
    }

    @Test
    void aLeakRaisesAnAlarmWithItsDistance() {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        assertThat(first("mock:alarms").getBody(Reading.class)).containsEntry("cable1LeakDistance", 12.5);
    }

    @Test
    void aDetectorAtAnotherBaudRateRaisesAnAlarmAsOffline() throws Exception {
        // In the middle of a poll, the first reading would be partial.
        camel.getRouteController().stopRoute("leaks");
        detector.set("baudRate", 9600);
        camel.getRouteController().startRoute("leaks");

        assertThat(first("mock:alarms").getBody(Reading.class)).containsEntry("status", "offline");
    }

    @Test
    void prometheusGetsTheMetersWithNoCode() {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        await().atMost(60, SECONDS)
                .untilAsserted(() -> assertThat(get(metrics).body())
                        .containsPattern("ldsmodbus_line_requests_total\\{.*sim:test.*} [1-9]")
                        .containsPattern("ldsmodbus_device_alarm\\{.*\"cable1Leak\".*} 1")
                        .containsPattern("ldsmodbus_device_value\\{.*\"cable1LeakDistance\".*} 12.5"));
    }

    @Test
    void thePageShowsALeak() throws Exception {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        URI page = leaks.resolve(get(leaks).headers().firstValue("Location").orElseThrow());

        assertThat(page).hasPath("/leaks/");
        assertThat(get(page).headers().firstValue("Content-Type").orElseThrow()).startsWith("text/html");
        assertThat(get(page.resolve("missing.js")).statusCode()).isEqualTo(404);
        await().atMost(60, SECONDS).untilAsserted(() -> {
            JsonObject state = (JsonObject)
                    Jsoner.deserialize(get(page.resolve("state.json")).body());
            assertThat(state.<List<JsonObject>>getCollection("open"))
                    .extracting(alarm -> alarm.getString("text"))
                    .containsExactly("Leak on cable 1 at 12.5 m");
        });
    }

    @Test
    void aReadingConvertsToJsonAsTextAndAsBytes() {
        Message reading = first("mock:readings");

        String json = reading.getBody(String.class);
        assertThat(json).startsWith("{\"time\":").contains("\"device\":\"lds2000\"", "\"alarm\":false");
        assertThat(reading.getBody(byte[].class)).isEqualTo(json.getBytes(UTF_8));
    }
}
