package io.github.ldsmodbus.examples.kafkapostgres;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A site's names, tags and alarms in the tables. Windows has no SIGTERM. */
@DisabledOnOs(OS.WINDOWS)
class SiteIT {
    private static final String NAME = "地下 O'Neil \"007\" ${body}";

    private static EmbeddedServers servers;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServers() {
        servers = EmbeddedServers.start("readings");
    }

    @AfterAll
    static void stopServers() {
        servers.close();
    }

    @Test
    void aLeakIsRaisedOnceAcrossARestartAndStaysOpenUntilItIsDry() throws Exception {
        try (SimulatedLine line = SimulatedLine.named("site")) {
            SimulatedDevice detector = line.add("lds2000", 2);
            detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);
            Path site = Files.writeString(
                    folder.resolve("site.yaml"), """
                    tags: {floor: 007, room: Серверная}
                    lines:
                      cellar:
                        port: rtu-tcp://127.0.0.1:%s
                        devices:
                          '%s':
                            device: lds2000
                            address: 2
                            zones:
                              cable1LeakDistance: [{name: غرفة, from: 12, to: 30}]
                    """.formatted(line.serveRtuTcp(0), NAME.replace("'", "''")));
            String open = "SELECT concat_ws('|', name, location, zone, tags->'floor') FROM open_alarms"
                    + " WHERE alarm = 'cable1Leak'";

            try (Application application = start(site)) {
                await().atMost(90, SECONDS).until(() -> column(open).equals(List.of(NAME + "|12.5|غرفة|\"007\"")));
                application.stop();
            }
            try (Application application = start(site)) {
                String since = "SELECT id FROM readings WHERE reading->'cable1Leak' = 'true' AND time > '%s'"
                        .formatted(column("SELECT now()").get(0));
                await().atMost(90, SECONDS).until(() -> column(since).size() >= 3);
                assertThat(column(open)).hasSize(1);
                application.stop();
            }
            detector.set("cable1Leak", false);
            try (Application application = start(site)) {
                application.awaitOutput("ALARM cleared");
                await().atMost(90, SECONDS).until(() -> column(open).isEmpty());
            }
        }
        String events = " FROM alarm_events WHERE alarm = 'cable1Leak' AND event <> 'updated'";
        assertThat(column("SELECT event" + events + " ORDER BY arrival")).containsExactly("raised", "cleared");
        assertThat(column("SELECT DISTINCT since" + events)).hasSize(1);
        assertThat(column("SELECT DISTINCT concat_ws('|', name, tags->'floor', tags->>'room') FROM readings"))
                .containsExactly(NAME + "|\"007\"|Серверная");
        assertThat(column("SELECT DISTINCT jsonb_object_keys(reading) FROM readings"))
                .contains("cable1Leak")
                .doesNotContain("name", "floor", "room");
    }

    @Test
    void theTablesOfAReleaseKeepTheirRowsAndGainTheEventsThatTheyRejected() throws Exception {
        servers.execute("postgres", "CREATE DATABASE released");
        servers.execute("released", Files.readString(Path.of("src/test/resources/released-schema.sql")));
        String url = servers.databaseUrl().replace("/readings", "/released");
        String reading = Files.readString(Path.of(
                "src/test/resources/released-outbox/0000000000000002-b45cc141-bb10-4dea-8e59-f83f0c190b21.json"));
        String event = """
                {"id":"%s","node":"edge","event":{"time":"2026-12-19T09:30:00.125Z","event":"raised",
                "id":"COM3/lineDown","alarm":"lineDown","since":"2026-12-19T09:30:00.125Z","name":null,"port":"COM3",
                "device":null,"address":null,"value":true,"location":null,"zone":null,"text":"Down"}}""".formatted(UUID.randomUUID());
        assertThat(store(url, 0, reading)).startsWith("Stored");
        assertThat(store(url, 1, "not JSON")).startsWith("Rejected");
        assertThat(store(url, 2, event)).startsWith("Rejected");
        String rows = "SELECT (id, arrival, node, port, device, address, time, status, reading)::text FROM readings";
        List<String> before = Sql.column(url, rows);

        for (int run = 0; run < 2; run++) {
            servers.execute("released", Files.readString(Path.of("src/main/resources/schema.sql")));
        }

        assertThat(store(url, 3, reading)).startsWith("Already had");
        assertThat(Sql.column(url, rows)).hasSize(1).isEqualTo(before);
        assertThat(store(url, 4, reading.replace("b45cc141", "00000000"))).startsWith("Stored");
        assertThat(Sql.column(url, "SELECT DISTINCT (name, tags, reading)::text FROM readings"))
                .hasSize(1);
        assertThat(Sql.column(url, "SELECT kafka_offset FROM rejected_records")).containsExactly("1");
        assertThat(Sql.column(url, "SELECT alarm_id FROM open_alarms")).containsExactly("COM3/lineDown");
    }

    /** Release 39a8814 made the tables, and wrote the files during a leak that has dried since. */
    @Test
    void theOutboxAlarmStateAndTablesOfFormat2CarryOn() throws Exception {
        servers.execute("postgres", "CREATE DATABASE format2");
        servers.execute("format2", Files.readString(Path.of("src/test/resources/released-schema-2.sql")));
        servers.execute("format2", Files.readString(Path.of("src/main/resources/schema.sql")));
        String url = servers.databaseUrl().replace("/readings", "/format2");
        Path released = Path.of("src/test/resources/released-outbox-2");
        try (Stream<Path> files = Files.walk(released)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("outbox").resolve(released.relativize(file)));
            }
        }
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                "lines: {hall-b: {port: 'sim:dry', devices: {under-floor: {device: lds2000, address: 2}}}}");

        try (Application application = start(site, url, "node.name=edge-2", "kafka.topic=two", "kafka.group=two")) {
            application.awaitOutput("ALARM cleared");
            String events = "SELECT concat_ws('|', event, location, since = '2026-12-20T01:55:51.597Z')"
                    + " FROM alarm_events ORDER BY arrival";
            await().atMost(90, SECONDS)
                    .untilAsserted(() ->
                            assertThat(Sql.column(url, events)).containsExactly("raised|12.7|t", "cleared|12.7|t"));
        }
        assertThat(Sql.column(url, "SELECT concat_ws('|', id, tags->>'room') FROM readings ORDER BY arrival LIMIT 1"))
                .containsExactly("b5fe65c3-8026-4081-8259-3a1c12fc281c|Server room B");
    }

    private static String store(String url, int offset, String value) throws SQLException {
        return Sql.column(url, "SELECT store_record('t', 0, %s, convert_to($$%s$$, 'UTF8'))".formatted(offset, value))
                .get(0);
    }

    private Application start(Path site) throws IOException {
        return start(site, servers.databaseUrl());
    }

    private Application start(Path site, String database, String... more) throws IOException {
        List<String> properties = new ArrayList<>(List.of(
                "modbus.site=file:" + site,
                "modbus.delay=100",
                "outbox.directory=" + folder.resolve("outbox"),
                "kafka.brokers=" + servers.brokers(),
                "database.url=" + database));
        properties.addAll(List.of(more));
        return new Application(folder, properties);
    }

    private static List<String> column(String query) throws SQLException {
        return Sql.column(servers.databaseUrl(), query);
    }
}
