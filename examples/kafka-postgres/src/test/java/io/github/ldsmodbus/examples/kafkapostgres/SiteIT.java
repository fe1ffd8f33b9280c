package io.github.ldsmodbus.examples.kafkapostgres;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    private static final String OUTBOX = "out box (a)&b=c+d#100%";
    /** The README's name for a user who does not own the tables. */
    private static final String USER = "modbus";

    private static EmbeddedServers servers;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServers() throws SQLException {
        servers = EmbeddedServers.start("readings");
        servers.execute("postgres", "CREATE ROLE " + USER + " LOGIN");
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
            String open = "SELECT concat_ws('|', name, location, zone, tags->'floor', kind, severity) FROM open_alarms"
                    + " WHERE alarm = 'cable1Leak'";

            try (Application application = start(site)) {
                await().atMost(90, SECONDS)
                        .until(() -> column(open).equals(List.of(NAME + "|12.5|غرفة|\"007\"|leak|critical")));
                application.stop();
            }
            try (Application application = start(site)) {
                String since = "SELECT id FROM readings WHERE reading->'cable1Leak' = 'true' AND time > '%s'"
                        .formatted(column("SELECT now()").get(0));
                await().atMost(90, SECONDS).until(() -> column(since).size() >= 3);
                await().atMost(90, SECONDS)
                        .until(() -> column("SELECT event FROM open_alarms").contains("reminder"));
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
        assertThat(column("SELECT event" + events + " ORDER BY arrival"))
                .containsExactly("raised", "reminder", "cleared");
        assertThat(column("SELECT DISTINCT since" + events)).hasSize(1);
        assertThat(column("SELECT DISTINCT concat_ws('|', name, tags->'floor', tags->>'room') FROM readings"))
                .containsExactly(NAME + "|\"007\"|Серверная");
        assertThat(column("SELECT DISTINCT jsonb_object_keys(reading) FROM readings"))
                .contains("cable1Leak")
                .doesNotContain("name", "floor", "room");
    }

    @Test
    void theTablesOfAReleaseKeepTheirRowsAndGainTheEventsThatTheyRejected() throws Exception {
        String url = createDatabase("released", "src/test/resources/released-schema.sql");
        String reading = Files.readString(Path.of(
                "src/test/resources/released-outbox/0000000000000002-b45cc141-bb10-4dea-8e59-f83f0c190b21.json"));
        String event = envelope("edge raised 0 0", null, "COM3/lineDown");
        assertThat(store(url, 0, reading)).startsWith("Stored");
        assertThat(store(url, 1, "not JSON")).startsWith("Rejected");
        assertThat(store(url, 2, event)).startsWith("Rejected");
        String rows = "SELECT (id, arrival, node, port, device, address, time, status, reading)::text FROM readings";
        List<String> before = Sql.column(url, rows);

        upgradeAsTheReadmeSays("released");
        upgradeAsTheReadmeSays("released");

        assertThat(store(url, 3, reading)).startsWith("Already had");
        assertThat(Sql.column(url, rows)).hasSize(1).isEqualTo(before);
        assertThat(store(url, 4, reading.replace("b45cc141", "00000000"))).startsWith("Stored");
        assertThat(Sql.column(url, "SELECT DISTINCT (name, tags, reading)::text FROM readings"))
                .hasSize(1);
        assertThat(Sql.column(url, "SELECT kafka_offset FROM rejected_records")).containsExactly("1");
        assertThat(Sql.column(url, USER, "SELECT alarm_id FROM open_alarms")).containsExactly("COM3/lineDown");
        assertThat(store(url, 5, envelope("edge cleared 0 9", null, "COM3/lineDown")))
                .startsWith("Stored");
        assertThat(store(url, 6, "not JSON")).startsWith("Rejected");
        assertThat(Sql.column(url, USER, "SELECT alarm_id FROM open_alarms")).isEmpty();
    }

    /** Release 39a8814 made the tables, and wrote the files during a leak that has dried since. */
    @Test
    void theOutboxAlarmStateAndTablesOfFormat2CarryOn() throws Exception {
        String url = createDatabase("format2", "src/test/resources/released-schema-2.sql");
        Path released = Path.of("src/test/resources/released-outbox-2");
        servers.execute("format2", "CREATE ROLE dashboard LOGIN; GRANT SELECT ON open_alarms TO dashboard");
        store(url, 0, envelope("other raised 0 0", null, "COM3/lineDown"));
        String before =
                Sql.column(url, "SELECT open_alarms::text FROM open_alarms").get(0);

        upgradeAsTheReadmeSays("format2");

        assertThat(Sql.column(url, "dashboard", "SELECT open_alarms::text FROM open_alarms"))
                .as("the same columns, and then two nulls")
                .containsExactly(before.replaceFirst("\\)$", ",,)"));
        try (Stream<Path> files = Files.walk(released)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(OUTBOX).resolve(released.relativize(file)));
            }
        }
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                "lines: {hall-b: {port: 'sim:dry', devices: {under-floor: {device: lds2000, address: 2}}}}");

        try (Application application =
                start(site, url, "node.name=edge-2", "kafka.topic=two", "kafka.group=two", "database.user=" + USER)) {
            application.awaitOutput("ALARM cleared");
            String events = "SELECT concat_ws('|', event, location, since = '2026-12-20T01:55:51.597Z', kind, severity)"
                    + " FROM alarm_events WHERE node = 'edge-2' ORDER BY arrival";
            await().atMost(90, SECONDS)
                    .untilAsserted(() -> assertThat(Sql.column(url, events))
                            .containsExactly("raised|12.7|t", "cleared|12.7|t|leak|critical"));
        }
        assertThat(folder.resolve(OUTBOX).resolve("alarms/site.state")).exists();
        assertThat(folder.resolve(OUTBOX).resolve("alarms/site.properties")).doesNotExist();
        assertThat(Sql.column(url, "SELECT concat_ws('|', id, tags->>'room') FROM readings ORDER BY arrival LIMIT 1"))
                .containsExactly("b5fe65c3-8026-4081-8259-3a1c12fc281c|Server room B");
    }

    /** A story is what nodes a and b tell of one id, as "node event since time", and then which nodes are listed. */
    @Test
    void openAlarmsFollowsAFailoverWhicheverNodeIsStoredFirst() throws Exception {
        String url = createDatabase("failover", "src/main/resources/schema.sql");
        List<String> anyId = List.of(
                "a raised 1 1, b cleared 1 5 =",
                "a raised 1 1, b reminder 1 5 = b",
                "a raised 1 1, b reminder 1 5, a cleared 1 7 =",
                "a raised 1 1, b cleared 1 5, b raised 7 7 = b",
                // Sent again after a crash.
                "a raised 1 1, b raised 1 1 = b",
                // The clock of b is behind, and then that of a is set back.
                "a raised 5 5, b cleared 5 2 =",
                "a raised 5 5, a cleared 5 6, a raised 1 1 = a",
                // b started from an old copy of the state file, and takes a new leak for the old one.
                "a raised 1 1, a cleared 1 2, b reminder 1 5 = b");
        List<String> twoBuildings = List.of(
                "a raised 1 1, b raised 3 3 = a b",
                "a raised 1 1, b raised 3 3, b cleared 3 5 = a",
                "a raised 1 1, b raised 3 3, a cleared 1 5 = b");
        List<String> oneSiteWithTwoStateFiles = List.of(
                "a raised 1 1, b raised 3 3 = b",
                "a raised 1 1, b raised 3 3, b cleared 3 5 =",
                "a raised 1 1, b raised 3 3, a cleared 1 5 =",
                "a raised 1 1, a cleared 1 2, b raised 3 3 = b");

        for (String story : anyId) {
            assertOpenAlarms(url, story, null, "COM3/lineDown");
            assertOpenAlarms(url, story, "hall", "dc1/hall/lineDown");
        }
        for (String story : twoBuildings) {
            assertOpenAlarms(url, story, null, "COM3/lineDown");
            assertOpenAlarms(url, story, "hall", "hall/lineDown");
        }
        for (String story : oneSiteWithTwoStateFiles) {
            assertOpenAlarms(url, story, "hall", "dc1/hall/lineDown");
        }
    }

    private static void assertOpenAlarms(String url, String story, @Nullable String name, String id)
            throws SQLException {
        String[] sides = story.split("=", -1);
        Comparator<String> byNode = Comparator.comparing(event -> event.charAt(0));
        for (Comparator<String> order : List.of(byNode, byNode.reversed())) {
            String records = Stream.of(sides[0].strip().split(", ", -1))
                    .sorted(order)
                    .map(event -> storing(0, envelope(event, name, id)))
                    .collect(joining(";"));
            servers.execute("failover", "DELETE FROM alarm_events;" + records);
            assertThat(String.join(" ", Sql.column(url, "SELECT node FROM open_alarms ORDER BY node")))
                    .as("%s: %s", id, story)
                    .isEqualTo(sides[1].strip());
        }
    }

    /** The event is "node event since time", with the last two in seconds from 0 to 9. */
    private static String envelope(String event, @Nullable String name, String id) {
        String[] words = event.split(" ", -1);
        return """
                {"id":"%s","node":"%s","event":{"event":"%s","since":"2026-12-19T09:30:0%s.125Z",
                "time":"2026-12-19T09:30:0%s.125Z","id":"%s","alarm":"lineDown","name":%s,"port":"COM3",
                "device":null,"address":null,"value":true,"location":null,"zone":null,"text":"Down"}}""".formatted(
                UUID.randomUUID(), words[0], words[1], words[2], words[3], id, name == null ? null : '"' + name + '"');
    }

    /** Its user may write to the tables that the schema has now, and to none that come later. */
    private static String createDatabase(String name, String schema) throws IOException, SQLException {
        servers.execute("postgres", "CREATE DATABASE " + name);
        servers.execute(name, Files.readString(Path.of(schema)));
        servers.execute(name, "GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO " + USER);
        return servers.databaseUrl().replace("/readings", "/" + name);
    }

    /** Runs the files and statements that the README gives to psql, which the embedded PostgreSQL lacks. */
    private static void upgradeAsTheReadmeSays(String database) throws IOException, SQLException {
        String readme = Files.readString(Path.of("README.md"));
        int start = readme.indexOf("```sh", readme.indexOf("### Upgrading"));
        Matcher step = Pattern.compile("-f (\\S+)|-c \"([^\"]+)\"")
                .matcher(readme.substring(start, readme.indexOf("\n```", start)));
        while (step.find()) {
            servers.execute(
                    database,
                    step.group(1) == null ? step.group(2) : Files.readString(Path.of("../..", step.group(1))));
        }
    }

    private static String storing(int offset, String value) {
        return "SELECT store_record('t', 0, %s, convert_to($$%s$$, 'UTF8'))".formatted(offset, value);
    }

    private static String store(String url, int offset, String value) throws SQLException {
        return Sql.column(url, USER, storing(offset, value)).get(0);
    }

    private Application start(Path site) throws IOException {
        return start(site, servers.databaseUrl());
    }

    private Application start(Path site, String database, String... more) throws IOException {
        List<String> properties = new ArrayList<>(List.of(
                "modbus.site=file:" + site,
                "modbus.delay=100",
                "outbox.directory=" + folder.resolve(OUTBOX),
                "kafka.brokers=" + servers.brokers(),
                "database.url=" + database));
        properties.addAll(List.of(more));
        return new Application(folder, properties);
    }

    private static List<String> column(String query) throws SQLException {
        return Sql.column(servers.databaseUrl(), query);
    }
}
