package io.github.ldsmodbus.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.camel.Processor;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A route with no options does what the catalog says. Times are the virtual clock's, unless Camel's scheduler keeps them. */
class DefaultsTest {
    /** These are refused without another option, or on a site. */
    private static final Set<String> NOT_FOR_ALL = Set.of("address", "clearAfter", "staleAfter");

    private static JsonNode catalog;

    @TempDir
    Path folder;

    private record Request(long millis, String frame) {}

    @BeforeAll
    static void readCatalog() throws IOException {
        try (InputStream in = Reading.class.getResourceAsStream("/META-INF/io/github/ldsmodbus/camel/ldsmodbus.json")) {
            catalog = new ObjectMapper().readTree(in).get("properties");
        }
    }

    private static String defaultOf(String option) {
        return catalog.get(option).get("defaultValue").asText();
    }

    private static String everyDefault() {
        return catalog.properties().stream()
                .filter(option -> option.getValue().has("defaultValue") && !NOT_FOR_ALL.contains(option.getKey()))
                .map(option -> option.getKey() + "=" + defaultOf(option.getKey()))
                .collect(joining("&"));
    }

    private String uri(Rig rig, String form, String options) throws IOException {
        if (form.equals("port")) {
            return rig.uri("device=lc-rs" + (options.isEmpty() ? "" : "&" + options));
        }
        String site =
                "lines: {hall: {port: '%s', devices: {tank: {device: lc-rs, address: 1}}}}".formatted(rig.line.port());
        return "ldsmodbus:site:file:" + Files.writeString(folder.resolve("site.yaml"), site)
                + (options.isEmpty() ? "" : "?" + options);
    }

    /** The first eight requests of a route. */
    private List<Request> requests(String form, String options, boolean silent, Processor end) throws IOException {
        try (Rig rig = new Rig()) {
            rig.line.add("lc-rs", 1).offline(silent);
            List<Request> requests = new CopyOnWriteArrayList<>();
            rig.onFrame(frame -> {
                if (requests.size() < 8) {
                    requests.add(
                            new Request(NANOSECONDS.toMillis(rig.wire.ticker().nanos()), frame));
                }
            });
            String uri = uri(rig, form, options);
            rig.routes(builder -> builder.from(uri).process(end));
            await().until(() -> requests.size() == 8);
            return requests;
        }
    }

    @ParameterizedTest
    @CsvSource({"port,''", "site,''", "port,emit=change", "site,emit=change", "port,emit=alarms", "site,emit=alarms"})
    void pollsKeepTheCatalogsDelays(String form, String emit) throws IOException {
        List<Request> requests = requests(form, emit, false, exchange -> {});

        // Opening the port, and the silence before a request, take a few milliseconds.
        long initialDelay = Long.parseLong(defaultOf("initialDelay"));
        long delay = Long.parseLong(defaultOf("delay"));
        assertThat(requests.get(0).millis()).isBetween(initialDelay, initialDelay + 20);
        for (int i = 1; i < requests.size(); i++) {
            assertThat(requests.get(i).millis() - requests.get(i - 1).millis()).isBetween(delay, delay + 20);
        }
    }

    @ParameterizedTest
    @CsvSource({"port,false", "site,false", "port,true", "site,true"})
    void spellingOutEveryDefaultChangesNothing(String form, boolean silent) throws IOException {
        Readings readings = new Readings();

        assertThat(requests(form, "", silent, readings))
                .isEqualTo(requests(form, everyDefault(), silent, exchange -> {}));

        assertThat(readings.take()).hasSizeBetween(silent ? 0 : 7, silent ? 0 : Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"port", "site"})
    void camelsSchedulerWaitsAsLong(String form) throws IOException {
        try (Rig rig = new Rig(Ticker.SYSTEM)) {
            Readings readings = new Readings();
            String uri = uri(rig, form, "sendEmptyMessageWhenIdle=true");
            List<Long> times = new CopyOnWriteArrayList<>(List.of(System.nanoTime()));
            rig.onFrame(frame -> times.add(System.nanoTime()));
            rig.routes(builder -> builder.from(uri).process(readings));

            assertThat(Stream.generate(readings::next).limit(2)).allMatch(Readings::isOk);

            assertThat(NANOSECONDS.toMillis(times.get(1) - times.get(0)))
                    .isGreaterThanOrEqualTo(Long.parseLong(defaultOf("initialDelay")));
            assertThat(NANOSECONDS.toMillis(times.get(2) - times.get(1)))
                    .isGreaterThanOrEqualTo(Long.parseLong(defaultOf("delay")));
        }
    }

    @Test
    void aPassiveRouteSendsEveryReadingAndIsAsPatientAsAPoll() {
        try (Rig rig = new Rig(Ticker.SYSTEM)) {
            SimulatedDevice sensor = rig.line.add("lc-rs", Integer.parseInt(defaultOf("address")));
            sensor.set("mode", "continuous");
            Readings readings = new Readings();
            Events events = new Events();
            rig.routes(builder -> {
                builder.from(rig.uri("device=lc-rs&passive=true")).process(readings);
                builder.from(rig.uri("device=lc-rs&passive=true&emit=alarms")).process(events);
            });
            assertThat(readings.next().samples()).isEqualTo(readings.next().samples());

            sensor.offline(true);

            long patience =
                    Long.parseLong(defaultOf("timeout").replace("ms", "")) * (1 + Long.parseLong(defaultOf("retries")));
            assertThat(events.await("raised " + rig.line.port() + "/1/offline").text())
                    .contains("for " + patience + " ms");
            assertThat(readings.take()).allMatch(Readings::isOk);
        }
    }

    @Test
    void aSniffingRouteCallsTheMasterSilentAfterTheCatalogsTime() {
        try (Rig rig = new Rig()) {
            // On a virtual clock, a minute in which nothing is heard passes at once.
            rig.wire.faults().deafAfterConnect(Duration.ofDays(1));
            Events events = new Events();
            rig.routes(builder ->
                    builder.from(rig.uri("device=lc-rs&sniff=true&emit=alarms")).process(events));

            assertThat(events.await("raised " + rig.line.port() + "/lineDown").text())
                    .contains("silent for " + defaultOf("staleAfter").replace("s", " s"));
        }
    }
}
