package io.github.ldsmodbus.examples.kafkapostgres;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The packaged jar in a process of its own. */
final class Application implements AutoCloseable {
    private final Path output;
    private final Process process;

    Application(Path folder, List<String> properties) throws IOException {
        output = Files.createTempFile(folder, "output", ".log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        properties.forEach(property -> command.add("-D" + property));
        command.addAll(List.of("-jar", "target/kafka-postgres.jar"));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String output() throws IOException {
        return Files.readString(output, StandardCharsets.ISO_8859_1);
    }

    String awaitOutput(String... texts) throws IOException {
        await().atMost(90, SECONDS)
                .until(() -> !process.isAlive() || Stream.of(texts).allMatch(output()::contains));
        assertThat(output()).contains(texts);
        return output();
    }

    int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(90, SECONDS)).isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, which the JVM treats as it does Ctrl-C. */
    void stop() throws IOException, InterruptedException {
        process.destroy();
        awaitExit();
        assertThat(output()).contains("shutdown in").doesNotContain("Timeout occurred");
    }

    @Override
    public void close() throws IOException, InterruptedException {
        // Gently first: it may have a PostgreSQL to stop.
        process.destroy();
        if (!process.waitFor(30, SECONDS)) {
            process.destroyForcibly().waitFor();
        }
        System.out.println(output());
    }
}
