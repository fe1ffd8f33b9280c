package io.github.ldsmodbus.examples.kafkapostgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, pointed by properties at a broker and a database that fail. Windows has no SIGTERM. */
@DisabledOnOs(OS.WINDOWS)
class OutagesIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String NODE = "O'Neil's \"cellar\"";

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
    void everyReadingIsStoredOnceAndInOrderThroughABrokerOutageAndARestart() throws Exception {
        EmbeddedKafka broker = servers.kafka();
        Path outbox = Files.createDirectory(folder.resolve("outbox"));
        Files.writeString(outbox.resolve("0000000000000007-cut-short.json.tmp"), "{\"id\":\"0b");
        byte[] zeroed = envelope("zeroed");
        Arrays.fill(zeroed, 0, 16, (byte) 0);
        Files.write(outbox.resolve("0000000000000004-zeroed.json"), zeroed);
        Files.write(outbox.resolve("0000000000000005-empty.json"), new byte[0]);
        Files.write(outbox.resolve("0000000000000006-too-large.json"), envelope("x".repeat(2_000_000)));
        try (SimulatedLine line = SimulatedLine.named("cellar")) {
            line.add("js-dw", 1);
            SimulatedDevice detector = line.add("lds2000", 2);
            String[] properties = {
                "modbus.port=rtu-tcp://localhost:" + line.serveRtuTcp(0),
                "modbus.delay=100",
                "node.name=" + NODE,
                "outbox.directory=" + outbox,
                "tap.directory=" + folder,
                "camel.main.routes-include-pattern=classpath:routes/*.yaml,file:src/test/resources/tap.yaml"
            };

            try (Application application = start(properties)) {
                eventually(() -> !stored("lds2000").isEmpty());
                broker.close();
                detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);
                application.awaitOutput("ALARM raised");
                // The readings have polls of their own, which may not yet have met the leak.
                eventually(() -> polled("lds2000").stream().anyMatch(OutagesIT::leaks));
                detector.set("cable1Leak", false);
                awaitPolls(3);
                application.awaitOutput("takes no readings. They wait in " + outbox);
                application.stop();
            }
            assertThat(stored("lds2000")).isNotEmpty().noneMatch(OutagesIT::leaks);

            try (Application application = start(properties)) {
                awaitPolls(3);
                broker.start();
                application.awaitOutput("Stored");
                for (String device : List.of("js-dw", "lds2000")) {
                    JsonNode latest = last(polled(device));
                    eventually(() -> stored(device).contains(latest));

                    List<JsonNode> stored = stored(device);
                    assertThat(stored).isEqualTo(polled(device).subList(0, stored.size()));
                }
            }
        }
        List<JsonNode> detector = stored("lds2000");
        assertThat(detector).anyMatch(OutagesIT::leaks);
        assertThat(leaks(last(detector))).isFalse();
        assertThat(outbox.resolve("rejected/0000000000000007-cut-short.json")).hasContent("{\"id\":\"0b");
        assertThat(outbox.resolve("rejected/0000000000000004-zeroed.json")).hasBinaryContent(zeroed);
        assertThat(outbox.resolve("rejected/0000000000000005-empty.json")).exists();
        assertThat(outbox.resolve("rejected/0000000000000006-too-large.json")).exists();
        assertThat(column(
                        "SELECT event FROM alarm_events WHERE node = $$%s$$ AND alarm = 'cable1Leak'".formatted(NODE)))
                .containsOnlyOnce("raised");
    }

    @Test
    void aDatabaseOutageLosesNothingAndPoisonIsSetAside() throws Exception {
        byte[] first = envelope("first");
        // The same device in the same millisecond: two readings, of which one comes twice.
        send(
                first,
                first,
                "not JSON".getBytes(UTF_8),
                new byte[] {0, (byte) 0xFF},
                null,
                "{}".getBytes(UTF_8),
                "[".repeat(200_000).getBytes(UTF_8),
                envelope("second"));
        String[] properties = {"node.roles=store", "kafka.topic=mixed", "kafka.group=mixed"};
        servers.execute("postgres", "ALTER DATABASE readings ALLOW_CONNECTIONS false");
        try {
            try (Application application = start(properties)) {
                application.awaitOutput("PostgreSQL takes no readings");
                application.stop();
            }
            assertThat(committed()).isZero();

            try (Application application = start(properties)) {
                application.awaitOutput("PostgreSQL takes no readings");
                servers.execute("postgres", "ALTER DATABASE readings ALLOW_CONNECTIONS true");
                application.awaitOutput("Already had", "ERROR Rejected offset 2 of mixed-0");
                eventually(() -> committed() == 8);
            }
        } finally {
            servers.execute("postgres", "ALTER DATABASE readings ALLOW_CONNECTIONS true");
        }

        assertThat(column("SELECT reading->>'note' FROM readings WHERE node = 'other' ORDER BY arrival"))
                .containsExactly("first", "second");
        assertThat(column("SELECT left(encode(value, 'escape'), 8) FROM rejected_records ORDER BY kafka_offset"))
                .containsExactly("not JSON", "\\000\\377", null, "{}", "[[[[[[[[");
    }

    @Test
    void aLeakWaitsOutAFullOutboxWithoutAStackTrace() throws Exception {
        Path outbox = Files.createDirectory(folder.resolve("outbox"));
        for (int i = 0; i < 256; i++) {
            Files.writeString(
                    outbox.resolve("%016d-old.json".formatted(i)),
                    new String(envelope("old"), UTF_8).replace("other", "full"));
        }
        servers.kafka().close();
        try (SimulatedLine line = SimulatedLine.named("full")) {
            line.add("js-dw", 1);
            line.add("lds2000", 2).set("cable1Leak", true);
            try (Application application = start(
                    "modbus.port=rtu-tcp://localhost:" + line.serveRtuTcp(0),
                    "modbus.delay=100",
                    "node.name=full",
                    "kafka.topic=full",
                    "kafka.group=full",
                    "outbox.directory=" + outbox,
                    "outbox.megabytes=1",
                    "tap.directory=" + folder,
                    "camel.main.routes-include-pattern=classpath:routes/*.yaml,file:src/test/resources/tap.yaml")) {
                application.awaitOutput("takes no more");
                eventually(() -> Files.exists(folder.resolve("lds2000")));
                awaitPolls(15);
                assertThat(application.output()).doesNotContain("ALARM", "\tat ", "Exchange");

                servers.kafka().start();
                application.awaitOutput("The outbox takes readings again");
                eventually(() -> column("SELECT alarm FROM open_alarms WHERE node = 'full'")
                        .contains("cable1Leak"));
            }
        } finally {
            servers.kafka().start();
        }
        assertThat(column("SELECT id FROM readings WHERE node = 'full' AND reading->>'note' = 'old'"))
                .hasSize(256);
    }

    /** Release 0.1.0 wrote the files. The last has the name that a crash just before its renaming would leave. */
    @Test
    void anOutboxThatAReleaseLeftBehindIsDeliveredFirstAndUnchanged() throws Exception {
        Path outbox = Files.createDirectory(folder.resolve("outbox"));
        List<String> contents = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/released-outbox"))) {
            for (Path file : files.sorted().toList()) {
                contents.add(Files.readString(Files.copy(file, outbox.resolve(file.getFileName()))));
            }
        }
        String rows = """
                SELECT jsonb_build_object('id', id, 'node', node, 'reading', reading) FROM readings
                WHERE node = 'cellar "north"' AND device = '%s' ORDER BY arrival""";

        try (Application application = start(
                "modbus.port=sim:demo",
                "node.name=cellar \"north\"",
                "outbox.directory=" + outbox,
                "kafka.topic=upgrade",
                "kafka.group=upgrade")) {
            application.awaitOutput("Stored");
            for (String device : List.of("js-dw", "lds2000")) {
                List<JsonNode> left = parse(contents).stream()
                        .filter(file -> file.at("/reading/device").asText().equals(device))
                        .toList();
                eventually(() -> column(rows.formatted(device)).size() > left.size());

                assertThat(left).isNotEmpty();
                assertThat(parse(column(rows.formatted(device))).subList(0, left.size()))
                        .isEqualTo(left);
            }
        }
    }

    private Application start(String... properties) throws IOException {
        List<String> all = new ArrayList<>(List.of(
                "kafka.brokers=" + servers.brokers(),
                "database.url=" + servers.databaseUrl(),
                // Shorter waits, for a shorter test.
                "camel.component.kafka.max-block-ms=1000",
                "camel.component.kafka.commit-timeout-ms=500",
                "camel.component.kafka.request-timeout-ms=1000",
                "camel.component.kafka.delivery-timeout-ms=1000",
                "camel.component.kafka.session-timeout-ms=2000",
                "camel.component.kafka.heartbeat-interval-ms=200"));
        all.addAll(List.of(properties));
        return new Application(folder, all);
    }

    private void awaitPolls(int more) throws IOException {
        int goal = polled("lds2000").size() + more;
        eventually(() -> polled("lds2000").size() >= goal);
    }

    private List<JsonNode> polled(String device) throws IOException {
        String text = Files.readString(folder.resolve(device));
        // The last line may be half written.
        return parse(text.substring(0, text.lastIndexOf('\n') + 1).lines().toList());
    }

    private static List<JsonNode> stored(String device) throws IOException, SQLException {
        return parse(column("SELECT reading FROM readings WHERE node = $$%s$$ AND device = '%s' ORDER BY arrival"
                .formatted(NODE, device)));
    }

    private static List<JsonNode> parse(List<String> texts) throws IOException {
        List<JsonNode> readings = new ArrayList<>();
        for (String text : texts) {
            readings.add(JSON.readTree(text));
        }
        return readings;
    }

    private static JsonNode last(List<JsonNode> readings) {
        return readings.get(readings.size() - 1);
    }

    private static boolean leaks(JsonNode reading) {
        return reading.get("cable1Leak").asBoolean()
                && reading.get("cable1LeakDistance").asDouble() == 12.5;
    }

    private static List<String> column(String query) throws SQLException {
        return Sql.column(servers.databaseUrl(), query);
    }

    private static byte[] envelope(String note) {
        return """
                {"id":"%s","node":"other","reading":{"time":"2026-12-18T09:30:00.125Z","port":"COM3",
                "device":"js-dw","address":1,"status":"ok","note":"%s"}}""".formatted(UUID.randomUUID(), note).getBytes(UTF_8);
    }

    private static void send(byte[]... values) throws Exception {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers.brokers()), new StringSerializer(), new ByteArraySerializer())) {
            for (byte[] value : values) {
                producer.send(new ProducerRecord<>("mixed", 0, "key", value)).get();
            }
        }
    }

    private static long committed() throws Exception {
        try (Admin admin = servers.kafka().admin()) {
            return admin.listConsumerGroupOffsets("mixed").partitionsToOffsetAndMetadata().get().values().stream()
                    .mapToLong(OffsetAndMetadata::offset)
                    .sum();
        }
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(60, SECONDS).until(condition);
    }
}
