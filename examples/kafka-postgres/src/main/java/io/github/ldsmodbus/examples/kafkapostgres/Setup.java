package io.github.ldsmodbus.examples.kafkapostgres;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.MainListenerSupport;
import org.apache.camel.spi.PropertiesComponent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks the routes for this node's roles, and starts embedded servers when the properties name no real ones. */
final class Setup extends MainListenerSupport implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Setup.class);

    private @Nullable EmbeddedServers servers;

    @Override
    public void beforeConfigure(BaseMainSupport main) {
        PropertiesComponent properties = main.getCamelContext().getPropertiesComponent();
        List<String> roles = List.of(value(properties, "node.roles").split("\\s*,\\s*", -1));
        if (!List.of("edge", "store").containsAll(roles)) {
            throw new IllegalArgumentException("node.roles is " + roles + ". Set it to edge, store or edge,store.");
        }
        main.configure()
                .setRoutesIncludePattern(roles.stream()
                        .distinct()
                        .map(role -> "classpath:routes/" + role + ".yaml")
                        .collect(joining(",")));

        if (roles.contains("edge")) {
            configureEdge(properties);
        }

        if (Stream.of("kafka.brokers", "database.url", "outbox.directory")
                .allMatch(name -> value(properties, name).isEmpty())) {
            embed(properties);
            return;
        }
        // Embedded and real servers are never mixed, because the embedded one would lose readings at every stop.
        require(properties, "kafka.brokers", "host:9092");
        if (roles.contains("edge")) {
            require(properties, "outbox.directory", "/var/lib/readings/outbox");
        }
        if (roles.contains("store")) {
            require(properties, "database.url", "jdbc:postgresql://host/database");
        }
    }

    private static void configureEdge(PropertiesComponent properties) {
        boolean line = !value(properties, "modbus.port").isEmpty();
        String site = value(properties, "modbus.site");
        if (line && !site.isEmpty()) {
            throw new IllegalArgumentException(
                    "modbus.site and modbus.port are both set. A site names its own ports, so remove one of the two.");
        }
        if (!value(properties, "outbox.megabytes").matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException("outbox.megabytes is '" + value(properties, "outbox.megabytes")
                    + "'. Set it to a whole number above 0, as in -Doutbox.megabytes=1024.");
        }
        properties.addOverrideProperty("edge.line", String.valueOf(line));
        properties.addOverrideProperty("edge.site", String.valueOf(!line));
        properties.addOverrideProperty("edge.location", site.isEmpty() ? "demo" : site);
        // The routes refer to these by name, because a URI would change a path that has a '+' or an '&'.
        for (String route : Outbox.ALARM_ROUTES) {
            properties.addOverrideProperty("edge.state." + route, "{{outbox.directory}}/alarms/" + route + ".state");
        }
    }

    private void embed(PropertiesComponent properties) {
        LOG.info("Starting an embedded Kafka and PostgreSQL. Their data lasts until Ctrl-C.");
        EmbeddedServers started = EmbeddedServers.start(value(properties, "kafka.topic"));
        servers = started;
        properties.addOverrideProperty("kafka.brokers", started.brokers());
        properties.addOverrideProperty("database.url", started.databaseUrl());
        properties.addOverrideProperty(
                "outbox.directory", started.folder().resolve("outbox").toString());
        String psqlUrl = started.databaseUrl().substring("jdbc:".length());
        LOG.info("Kafka is at {}, PostgreSQL at {} (user postgres)", started.brokers(), started.databaseUrl());
        LOG.info(
                "To look at the table: psql {} -U postgres -c \"{}\"",
                psqlUrl,
                "SELECT time, name, status, reading->'alarm' AS alarm FROM readings ORDER BY arrival DESC LIMIT 20");
        LOG.info(
                "To see the open alarms: psql {} -U postgres -c \"SELECT since, severity, name, text FROM open_alarms\"",
                psqlUrl);
    }

    private static String value(PropertiesComponent properties, String name) {
        return properties.resolveProperty(name).orElse("").strip();
    }

    private static void require(PropertiesComponent properties, String name, String example) {
        if (value(properties, name).isEmpty()) {
            throw new IllegalArgumentException(name + " is not set. Set it, as in -D" + name + "=" + example
                    + ". The servers are embedded only when kafka.brokers, database.url and outbox.directory are all"
                    + " empty.");
        }
    }

    @Override
    public void close() {
        if (servers != null) {
            servers.close();
            LOG.info("The embedded servers have stopped");
        }
    }
}
