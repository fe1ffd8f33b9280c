package io.github.ldsmodbus.examples.kafkapostgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.camel.util.FileUtil;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.apache.kafka.common.test.TestKitNodes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A real Kafka broker and a real PostgreSQL with the schema, on free ports and in a temporary folder. */
final class EmbeddedServers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedServers.class);

    private final Deque<AutoCloseable> parts;
    private final Path folder;
    private final EmbeddedPostgres postgres;
    private final KafkaClusterTestKit kafka;

    static EmbeddedServers start(String topic) {
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new EmbeddedServers(topic, parts);
        } catch (Exception e) {
            close(parts);
            throw new IllegalStateException("The embedded servers did not start", e);
        }
    }

    private EmbeddedServers(String topic, Deque<AutoCloseable> parts) throws Exception {
        this.parts = parts;
        folder = Files.createTempDirectory("kafka-postgres");
        parts.push(() -> FileUtil.removeDir(folder.toFile()));

        postgres = EmbeddedPostgres.builder().setRegisterShutdownHook(false).start();
        parts.push(postgres);
        createDatabase();

        TestKitNodes node = new TestKitNodes.Builder()
                .setCombined(true)
                .setNumControllerNodes(1)
                .setNumBrokerNodes(1)
                .setBaseDirectory(Files.createDirectory(folder.resolve("kafka")))
                .build();
        kafka = new KafkaClusterTestKit.Builder(node)
                .setConfigProp("offsets.topic.replication.factor", "1")
                .setConfigProp("offsets.topic.num.partitions", "1")
                .setConfigProp("group.initial.rebalance.delay.ms", "0")
                .setConfigProp("group.min.session.timeout.ms", "1000")
                .setConfigProp("controlled.shutdown.enable", "false")
                .setConfigProp("broker.heartbeat.interval.ms", "500")
                .setConfigProp("broker.session.timeout.ms", "3000")
                .build();
        parts.push(kafka);
        formatQuietly();
        kafka.startup();
        kafka.waitForReadyBrokers();
        try (Admin admin = kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(topic, 3, (short) 1))).all().get();
        }
    }

    /** The kit prints a screenful while it formats, and not through a logger. */
    private void formatQuietly() throws Exception {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        try {
            kafka.format();
        } finally {
            System.setOut(out);
        }
    }

    private void createDatabase() throws IOException, SQLException {
        execute("postgres", "CREATE DATABASE readings");
        try (InputStream schema = requireNonNull(EmbeddedServers.class.getResourceAsStream("/schema.sql"))) {
            execute("readings", new String(schema.readAllBytes(), UTF_8));
        }
    }

    void execute(String database, String sql) throws SQLException {
        try (Connection connection = postgres.getDatabase("postgres", database).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    Path folder() {
        return folder;
    }

    KafkaClusterTestKit kafka() {
        return kafka;
    }

    String brokers() {
        return kafka.bootstrapServers();
    }

    String databaseUrl() {
        return "jdbc:postgresql://localhost:" + postgres.getPort() + "/readings";
    }

    @Override
    public void close() {
        close(parts);
    }

    private static void close(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("An embedded server did not stop cleanly", e);
            }
        }
    }
}
