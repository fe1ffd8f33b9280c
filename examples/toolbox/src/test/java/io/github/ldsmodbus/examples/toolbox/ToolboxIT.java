package io.github.ldsmodbus.examples.toolbox;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, on a serial port. */
@DisabledOnOs(OS.WINDOWS)
class ToolboxIT {
    private static final String JAR = "target/ldsmodbus.jar";

    @Test
    void theJarReadsAProfileOfYourOwnOverASerialPort(@TempDir Path folder) throws Exception {
        String device = "file:" + Files.writeString(folder.resolve("tank.yaml"), """
                name: tank
                points:
                  level: {table: holding, register: 4, type: float32, order: CDAB, unit: m}
                  temperature: {table: input, register: 0x26, type: int16, scale: 0.1, unit: °C}
                """);
        Path output = folder.resolve("out");
        try (SimulatedLine line = SimulatedLine.named("cellar");
                Bridge port = new Bridge(line.serveRtuTcp(0))) {
            line.add(device, 7).set("level", 1.25).set("temperature", -3.5);
            Process process = start(output, port, "read", "-d", device, "-a", "7");
            try {
                assertThat(process.waitFor(60, SECONDS)).isTrue();
                assertThat(Files.readString(output)).isEqualTo("tank at address 7 on " + port.path() + ": ok\n" + """
                        POINT        VALUE  UNIT
                        level        1.25   m
                        temperature  -3.5   °C
                        """);
                assertThat(process.exitValue()).isZero();
            } finally {
                process.destroyForcibly();
            }
        }
    }

    @Test
    void theJarHasTheConvertersOfCamelAndOfTheComponent() throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(JAR))) {
            assertThat(jar.getPath("META-INF/services/org/apache/camel/TypeConverterLoader"))
                    .content()
                    .contains("LdsModbusConverterLoader", "CamelBaseBulkConverterLoader");
        }
    }

    @Test
    void aSignalDoesNotCutAChangeShort(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("out");
        try (SimulatedLine line = SimulatedLine.named("cellar");
                Bridge port = new Bridge(line.serveRtuTcp(0))) {
            // Late replies keep the sequence going for longer than an exiting JVM keeps its ports.
            SimulatedDevice device = line.add("lc-rs", 1).inject(Fault.LATE_REPLY);
            Process process = start(output, port, "write", "-d", "lc-rs", "--timeout", "1s", "--yes", "baudRate=19200");
            try {
                await().atMost(60, SECONDS).until(() -> !device.writes().isEmpty());
                process.destroy();

                assertThat(process.waitFor(60, SECONDS)).isTrue();
                assertThat(Files.readString(output)).contains("Finishing the change first", "Wrote");
                assertThat(device.powerCycle().get("baudRate")).isEqualTo(19200);
            } finally {
                process.destroyForcibly();
            }
        }
    }

    private static Process start(Path output, Bridge port, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dmodbus.port=" + port.path(),
                "-jar",
                JAR);
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
        builder.environment().put("LC_ALL", "C");
        return builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    }
}
