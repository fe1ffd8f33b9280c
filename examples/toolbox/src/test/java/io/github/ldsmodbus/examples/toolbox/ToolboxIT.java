package io.github.ldsmodbus.examples.toolbox;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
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
            ProcessBuilder command = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Dmodbus.port=" + port.path(),
                            "-jar",
                            JAR,
                            "read",
                            "-d",
                            device,
                            "-a",
                            "7")
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
            command.environment().put("LC_ALL", "C");
            Process process = command.start();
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
}
