package io.github.ldsmodbus.examples.quarkus;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.sim.SimulatedLine;
import io.quarkus.test.QuarkusDevModeTest;
import java.io.File;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Live reload with a serial port open. It runs with the packaged tests because it cannot share a JVM with a QuarkusTest. */
@DisabledOnOs(OS.WINDOWS)
class DevModeIT {
    private static final Queue<LogRecord> LOG = new ConcurrentLinkedQueue<>();

    @RegisterExtension
    static final QuarkusDevModeTest DEV_MODE = new QuarkusDevModeTest()
            .withApplicationRoot(jar -> jar.addClasses(LeakRoutes.class, LivePage.class)
                    .addAsResource(new File("src/main/resources/application.properties")))
            .setLogRecordPredicate(DevModeIT::keep);

    // The harness's own list of records cannot be read while the application logs.
    private static boolean keep(LogRecord entry) {
        LOG.add(entry);
        return false;
    }

    private static void awaitReading(String... texts) {
        await().atMost(60, SECONDS)
                .until(() -> LOG.stream()
                        .anyMatch(entry -> Stream.of(texts).allMatch(String.valueOf(entry.getMessage())::contains)));
    }

    @Test
    void aReloadReleasesTheSerialPortAndOpensItAgain() throws Exception {
        try (SimulatedLine line = SimulatedLine.named("bench");
                Bridge port = new Bridge(line.serveRtuTcp(0))) {
            line.add("lds2000", 2);
            line.add("lds2000", 3);
            DEV_MODE.modifyResourceFile("application.properties", text -> text.replace("sim:demo", port.path()));
            awaitReading(port.path(), "\"address\":2,\"status\":\"ok\"");

            DEV_MODE.modifySourceFile(LeakRoutes.class, text -> text.replace("address=2", "address=3"));

            awaitReading(port.path(), "\"address\":3,\"status\":\"ok\"");
            assertThat(LOG)
                    .filteredOn(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                    .extracting(LogRecord::getMessage)
                    .noneMatch(message -> message.contains(port.path()));
        }
    }
}
