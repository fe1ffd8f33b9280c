package io.github.ldsmodbus.examples.springboot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.JsonPath;
import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Base64;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Message;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.security.autoconfigure.SecurityProperties;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The detector's routes on a simulated line at 19200 baud. */
@SpringBootTest(
        webEnvironment = WebEnvironment.RANDOM_PORT,
        properties = {
            "modbus.port=sim:test",
            "camel.component.ldsmodbus.baud-rate=19200",
            "camel.main.route-filter-exclude-pattern=tank",
            "camel.component.ldsmodbus.enabled=true",
            "camel.component.ldsmodbus.timeout=50ms",
            "readings.uri=mock:readings",
            "alarms.uri=mock:alarms"
        })
class LeakRoutesTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    @Autowired
    CamelContext camel;

    @Autowired
    SecurityProperties security;

    @LocalServerPort
    int httpPort;

    private SimulatedDevice detector;

    @BeforeEach
    void startWithADryDetectorThatHearsOnly19200Baud() throws Exception {
        camel.getRouteController().stopAllRoutes();
        SimulatedLine.named("test").close();
        detector = SimulatedLine.named("test").add("lds2000", 2).set("baudRate", 19200);
        MockEndpoint.resetMocks(camel);
        camel.getRouteController().startAllRoutes();
    }

    private Message first(String uri) {
        MockEndpoint mock = camel.getEndpoint(uri, MockEndpoint.class);
        await().atMost(60, SECONDS).until(() -> !mock.getReceivedExchanges().isEmpty());
        return mock.getReceivedExchanges().get(0).getMessage();
    }

    private HttpResponse<String> get(String path, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path));
        return CLIENT.send((headers.length == 0 ? request : request.headers(headers)).build(), BodyHandlers.ofString());
    }

    private HttpResponse<String> getWithPassword(String path, String password) throws Exception {
        byte[] login = (security.getUser().getName() + ":" + password).getBytes(UTF_8);
        return get(path, "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }

    private HttpResponse<String> getLoggedIn(String path) throws Exception {
        return getWithPassword(path, security.getUser().getPassword());
    }

    @Test
    void theComponentRunsOnANewerCamelThanItWasBuiltOn() {
        assertThat(camel.getVersion()).isEqualTo("4.22.3");
    }

    @Test
    void theBaudRateInThePropertiesReachesTheLine() {
        assertThat(first("mock:readings").getBody(Reading.class)).containsEntry("status", "ok");
    }

    @Test
    void aLeakRaisesAnAlarmWithItsDistance() {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        assertThat(first("mock:alarms").getBody(AlarmEvent.class)).containsEntry("location", 12.5);
    }

    @Test
    void aDetectorAtAnotherBaudRateRaisesAnAlarmAsOffline() {
        detector.set("baudRate", 9600);

        assertThat(first("mock:alarms").getBody(AlarmEvent.class)).containsEntry("alarm", "offline");
    }

    @Test
    void aReadingConvertsToJsonAsTextAndAsBytes() {
        Message reading = first("mock:readings");

        String json = reading.getBody(String.class);
        assertThat(json).startsWith("{\"time\":").contains("\"device\":\"lds2000\"", "\"alarm\":false");
        assertThat(reading.getBody(byte[].class)).isEqualTo(json.getBytes(UTF_8));
    }

    @Test
    void metricsCountTheRequestsOnTheLine() throws Exception {
        first("mock:readings");

        assertThat(getLoggedIn("/actuator/metrics/ldsmodbus.line.requests").body())
                .contains("sim:test")
                .containsPattern("\"value\":[1-9]");
    }

    @Test
    void metricsShowALeakAndItsDistanceWithNoCode() {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        await().atMost(60, SECONDS).untilAsserted(() -> {
            assertThat(getLoggedIn("/actuator/metrics/ldsmodbus.device.alarm?tag=alarm:cable1Leak")
                            .body())
                    .contains("\"value\":1.0");
            assertThat(getLoggedIn("/actuator/metrics/ldsmodbus.device.value?tag=point:cable1LeakDistance")
                            .body())
                    .contains("\"value\":12.5");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"/leaks", "/leaks/", "/leaks/state.json", "/actuator/metrics"})
    void allButHealthNeedsALogin(String path) throws Exception {
        assertThat(get(path).statusCode()).isEqualTo(401);
        assertThat(getWithPassword(path, "wrong").statusCode()).isEqualTo(401);
        assertThat(get(path, "Accept", "text/html").headers().firstValue("Location"))
                .hasValueSatisfying(location -> assertThat(location).contains("/login"));
    }

    @Test
    void theGeneratedPasswordOpensThePageWhichShowsALeak() throws Exception {
        detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);

        assertThat(security.getUser().isPasswordGenerated()).isTrue();
        assertThat(getLoggedIn("/leaks/").body()).containsIgnoringCase("<!doctype html>");
        await().atMost(60, SECONDS)
                .untilAsserted(() -> assertThat(JsonPath.<List<String>>read(
                                getLoggedIn("/leaks/state.json").body(), "$.open[*].text"))
                        .containsExactly("Leak on cable 1 at 12.5 m"));
    }

    @Test
    void withNoLoginReadinessFollowsTheLineAndLivenessDoesNot() throws Exception {
        await().atMost(60, SECONDS)
                .until(() -> get("/actuator/health/readiness").statusCode() == 200);

        SimulatedLine.named("test").unplug();

        await().atMost(60, SECONDS)
                .until(() -> get("/actuator/health/readiness").statusCode() == 503);
        assertThat(get("/actuator/health/readiness").body())
                .contains("\"error.message\":\"sim:test is down: ", "is unplugged");
        assertThat(get("/actuator/health").statusCode()).isEqualTo(503);
        assertThat(get("/actuator/health/liveness").statusCode()).isEqualTo(200);

        SimulatedLine.named("test").plugIn();

        await().atMost(60, SECONDS)
                .until(() -> get("/actuator/health/readiness").statusCode() == 200);
    }
}
