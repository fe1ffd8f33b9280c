package io.github.ldsmodbus.examples.quickstart;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, run as the README runs it. */
@DisabledOnOs(OS.WINDOWS)
class QuickstartIT {
    @TempDir
    Path folder;

    private final HttpClient client = HttpClient.newHttpClient();
    private Process process;

    @AfterEach
    void kill() {
        process.destroyForcibly();
    }

    private void start(String... properties) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(properties));
        command.addAll(List.of("-jar", "target/quickstart.jar"));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out").toFile())
                .start();
    }

    private String awaitOutput(String... texts) throws IOException {
        Path out = folder.resolve("out");
        await().atMost(60, SECONDS)
                .until(() -> !process.isAlive() || Stream.of(texts).allMatch(Files.readString(out)::contains));
        assertThat(Files.readString(out)).contains(texts);
        return Files.readString(out);
    }

    private URI awaitPage() throws IOException {
        Matcher address = Pattern.compile(">>>  Watch at (\\S+)").matcher(awaitOutput("<<<"));
        assertThat(address.find()).isTrue();
        URI page = URI.create(address.group(1));
        assertThat(page.getHost()).isEqualTo("127.0.0.1");
        if (OS.LINUX.isCurrentOs()) {
            // This fails if the application listens on all interfaces.
            new ServerSocket(page.getPort(), 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 2})).close();
        }
        return page;
    }

    private String get(URI uri) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString());
        assertThat(response.statusCode()).isEqualTo(200);
        return response.body();
    }

    private void awaitOpenAlarm(URI page, String text) {
        await().atMost(60, SECONDS).untilAsserted(() -> {
            JsonObject state = (JsonObject) Jsoner.deserialize(get(page.resolve("state.json")));
            assertThat(state.<List<JsonObject>>getCollection("open"))
                    .anyMatch(alarm -> alarm.getString("text").contains(text));
        });
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    /** Below the ports that the system hands out, so that no other test gets it before the application does. */
    private static int freePort() {
        return await().ignoreExceptions()
                .until(
                        () -> {
                            try (ServerSocket probe =
                                    listen(ThreadLocalRandom.current().nextInt(20_000, 32_000))) {
                                return probe.getLocalPort();
                            }
                        },
                        port -> port > 0);
    }

    @Test
    void theSimulatorShowsAllFiveInstrumentsAndALeakThoughThePagesPortIsTaken() throws Exception {
        URI page;
        try (ServerSocket taken = listen(0)) {
            start("-Dpage.port=" + taken.getLocalPort());
            page = awaitPage();
            assertThat(page.getPort()).isNotEqualTo(taken.getLocalPort());
        }

        assertThat(get(page)).containsIgnoringCase("<!doctype html>");
        awaitOpenAlarm(page, "(CRAC 2)");
        assertThat(awaitOutput(
                        "js-dw",
                        "lds2000",
                        "lc-rs",
                        "swp-led16",
                        "lqt3051wl",
                        "ALARM raised",
                        "Leak on cable 1 at",
                        "(CRAC 2). See " + page,
                        "ALARM cleared"))
                .doesNotContain("offline", "partial", "Exception", "0.0.0.0");
    }

    @Test
    void theServerDoesNotKeepAFailedStartAlive() throws Exception {
        start("-Dpage.port=0", "-Dmodbus.site=file:missing.yaml");

        assertThat(process.waitFor(60, SECONDS)).isTrue();
        assertThat(process.exitValue()).isNotZero();
        assertThat(awaitOutput("there is no such site file")).doesNotContain("Watch at");
    }

    @Test
    void onePropertyPointsItAtASerialPortAndSigtermEndsItCleanly() throws Exception {
        try (SimulatedLine line = SimulatedLine.named("cellar");
                Bridge port = new Bridge(line.serveRtuTcp(0))) {
            line.add("js-dw", 1).set("leakDistance", 2.41);
            line.add("lds2000", 2)
                    .set("cable1Leak", true)
                    .set("cable1LeakDistance", 12.5)
                    .inject(Fault.SPLIT);
            line.add("lc-rs", 3);
            line.add("swp-led16", 4);
            line.add("lqt3051wl", 5);
            int pagePort = freePort();
            start(
                    "-Dmodbus.port=" + port.path(),
                    "-Dpage.port=" + pagePort,
                    "-Dorg.slf4j.simpleLogger.log.io.github.ldsmodbus.wire=trace");
            awaitOutput(port.path() + " > 01 04 00 00 00 02 71 CB");
            awaitOutput(
                    "\"leakDistance\":2.41",
                    "controller: Leak on cable 1 at 12.5 m",
                    "\"distance\":1250",
                    "\"channel1\":20.5",
                    "\"pv4\":22.0");
            URI page = awaitPage();
            assertThat(page.getPort()).isEqualTo(pagePort);
            awaitOpenAlarm(page, "Leak on cable 1 at 12.5 m");

            process.destroy();

            assertThat(process.waitFor(60, SECONDS)).isTrue();
            assertThat(awaitOutput("shutdown in")).doesNotContain("Exception", "is down", "offline");
        }
    }
}
