package io.github.ldsmodbus.examples.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.camel.util.json.JsonArray;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Needs Alertmanager and amtool, so its name keeps it out of the default build. .ci/check-alertmanager runs it. */
class AlertmanagerRecipeCheck extends RecipeFixture {

    private static final String LEAK = "pipe-run/alarm";

    @AutoClose
    private final Receiver pager = new Receiver(request -> 200);

    private String address;
    private Process alertmanager;

    @BeforeEach
    void copyRecipe() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Files.writeString(folder.resolve("alertmanager.yml"), """
                global: {resolve_timeout: 1s}
                route: {receiver: pager, group_by: [id], group_wait: 500ms, group_interval: 500ms}
                receivers:
                  - {name: pager, webhook_configs: [{url: "%s"}]}
                """.formatted(pager.url()));
        properties.setProperty("alertmanager.url", "http://" + address);
        properties.setProperty("alertmanager.holdSeconds", "2");
        copy("Alertmanager", "yaml");
        startAlertmanager();
    }

    @AfterEach
    void killAlertmanager() throws InterruptedException {
        if (alertmanager != null) {
            alertmanager.destroyForcibly().waitFor();
        }
    }

    @Test
    void aLeakStaysOneAlertWhileItSpreadsAndTheApplicationIsDownUntilItIsDry() throws Exception {
        leakAt(12.5);
        start();
        await().until(() -> pages().contains("firing " + LEAK));
        JsonObject alert = alerts("").get(0);
        assertThat(part(alert, "labels"))
                .isEqualTo(Map.of("alertname", "alarm", "id", LEAK, "kind", "leak", "severity", "critical"));
        assertThat(part(alert, "annotations")).containsEntry("zone", ZONE);

        leakAt(25);
        await().untilAsserted(() -> assertThat(alerts(""))
                .singleElement()
                .satisfies(moved -> assertThat(part(moved, "annotations").getString("summary"))
                        .endsWith("at 25 m")));

        stop();
        // Longer than resolve_timeout and the hold.
        await().during(Duration.ofSeconds(3)).until(() -> ids("").equals(List.of(LEAK)));

        detector.set("alarm", false);
        start();
        await().until(() -> pages().contains("resolved " + LEAK));
        assertThat(pages()).containsExactly("firing " + LEAK, "resolved " + LEAK);
    }

    @Test
    void aReminderBringsBackWhatAlertmanagerForgot() throws Exception {
        properties.setProperty("alertmanager.remind", "500ms");
        leakAt(12.5);
        start();
        await().until(() -> pages().contains("firing " + LEAK));

        killAlertmanager();
        pager.requests.clear();
        startAlertmanager();
        await().untilAsserted(() -> assertThat(pages()).contains("firing " + LEAK));
    }

    @Test
    void aLeakThatCameAndWentDuringAnOutageStillPages() throws Exception {
        killAlertmanager();
        start();
        leakAndDry();
        stop();
        assertThatTriesAreNotLogged();

        startAlertmanager();
        start();
        await().untilAsserted(() -> assertThat(pages()).containsExactly("firing " + LEAK, "resolved " + LEAK));
    }

    @Test
    void aLeakThatIsShorterThanGroupWaitStillPages() throws Exception {
        // The script is slow the first time, and Alertmanager does not wait with an alert that is old by then.
        line.unplug();
        start();
        awaitRouted("raised cellar/lineDown");
        line.plugIn();
        awaitRouted("cleared cellar/lineDown");

        leakAndDry();
        await().untilAsserted(() -> assertThat(pages()).containsSubsequence("firing " + LEAK, "resolved " + LEAK));
    }

    @Test
    void aLeakThatReturnsDuringTheHoldKeepsFiring() throws Exception {
        start();
        leakAndDry();
        leakAt(15);
        await().until(() -> pages().contains("firing " + LEAK));

        await().during(Duration.ofSeconds(3)).until(() -> ids("").equals(List.of(LEAK)));
    }

    @Test
    void theSilenceHidesNeitherALeakNorAnotherDevice() throws Exception {
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-c", Page.block("Alertmanager", "sh")).redirectErrorStream(true);
        shell.environment().put("ALERTMANAGER_URL", "http://" + address);
        Process amtool = shell.start();
        String output = new String(amtool.getInputStream().readAllBytes(), UTF_8);
        assertThat(amtool.waitFor()).as(output).isZero();

        site("""
                lines:
                  cellar:
                    port: sim:cellar
                    timeout: 50ms
                    devices:
                      pipe-run: {device: js-dw, address: 1, delay: 50ms}
                      pipe-run-2: {device: js-dw, address: 7, delay: 50ms}
                """);
        leakAt(12.5);
        start();
        await().until(() -> ids("").contains(LEAK));
        detector.offline(true);

        await().untilAsserted(() -> assertThat(ids("?active=false")).containsExactly("pipe-run/offline"));
        await().untilAsserted(() -> assertThat(pages()).containsOnly("firing " + LEAK, "firing pipe-run-2/offline"));
    }

    private void startAlertmanager() throws IOException {
        Path output = folder.resolve("alertmanager.log");
        alertmanager = new ProcessBuilder(
                        "prometheus-alertmanager",
                        "--config.file=alertmanager.yml",
                        "--storage.path=data",
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        await().failFast(() -> assertThat(alertmanager.isAlive())
                        .as(Files.readString(output))
                        .isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> alerts("") != null);
    }

    /** What Alertmanager has told its receiver. */
    private List<String> pages() {
        return pager.requests.stream()
                .map(Receiver.Request::json)
                .map(page ->
                        page.get("status") + " " + part(page, "groupLabels").get("id"))
                .toList();
    }

    private List<String> ids(String query) throws IOException {
        return alerts(query).stream()
                .map(alert -> part(alert, "labels").getString("id"))
                .toList();
    }

    private List<JsonObject> alerts(String query) throws IOException {
        try (InputStream in = URI.create("http://" + address + "/api/v2/alerts" + query)
                .toURL()
                .openStream()) {
            return Jsoner.deserialize(new String(in.readAllBytes(), UTF_8), new JsonArray()).stream()
                    .map(JsonObject.class::cast)
                    .toList();
        }
    }

    private static JsonObject part(JsonObject json, String key) {
        return (JsonObject) json.get(key);
    }
}
