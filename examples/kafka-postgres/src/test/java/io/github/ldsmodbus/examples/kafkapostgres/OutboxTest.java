package io.github.ldsmodbus.examples.kafkapostgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
    private static final Instant TIME = Instant.parse("2026-12-18T09:30:00.125Z");
    private static final Reading READING = new Reading(TIME, "COM3", "js-dw", 1, "ok", null, List.of());
    private static final AlarmEvent LINE_DOWN = new AlarmEvent(
            TIME,
            "raised",
            "COM3/lineDown",
            "lineDown",
            TIME,
            null,
            "COM3",
            null,
            null,
            true,
            null,
            null,
            "Down",
            Map.of());

    private final PrintStream console = System.out;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @BeforeEach
    void captureLog() {
        System.setOut(new PrintStream(log, true, UTF_8));
    }

    @AfterEach
    void releaseLog() {
        System.setOut(console);
    }

    @Test
    void aFullDiskCostsTwoLinesOfLogAndLeavesNoFiles() throws IOException {
        AtomicBoolean full = new AtomicBoolean(true);
        try (Outbox outbox = new Outbox(folder, "edge", 1, (file, content) -> {
            Files.write(file, full.get() ? Arrays.copyOf(content, 10) : content);
            if (full.get()) {
                throw new IOException("No space left on device");
            }
        })) {
            outbox.start();
            for (int i = 0; i < 100; i++) {
                outbox.addReading(READING);
            }
            assertThatThrownBy(() -> outbox.addEvent(LINE_DOWN)).hasMessageContaining("No space left");
            assertThat(files()).isEmpty();

            full.set(false);
            outbox.addReading(READING);
        }
        assertThat(files()).singleElement().asString().endsWith(".json");
        assertThat(log.toString(UTF_8))
                .hasLineCount(2)
                .contains("No space left on device", "takes readings again. Lost since the start: 100");
    }

    @Test
    void theSizeLimitHoldsAcrossARestartAndKeepsRoomForAlarms() throws IOException {
        // Nine tenths of a megabyte are 230 blocks of 4 KiB.
        for (int i = 0; i < 228; i++) {
            Files.writeString(folder.resolve(i + ".json"), "{}");
        }
        try (Outbox outbox = new Outbox(folder.toString(), "edge", 1)) {
            outbox.start();
            for (int i = 0; i < 10; i++) {
                outbox.addReading(READING);
            }
            assertThat(files()).hasSize(230);
            assertThat(log.toString(UTF_8)).hasLineCount(1).contains("outbox.megabytes");

            Files.delete(folder.resolve("0.json"));
            outbox.sent(2);
            outbox.addReading(READING);
            outbox.addEvent(LINE_DOWN);
            assertThat(files()).hasSize(231);
        }
    }

    @Test
    void aFolderThatWouldNeverBeDrainedIsRefused() {
        assertThatThrownBy(() -> new Outbox(folder.resolve("out%20box").toString(), "edge", 1))
                .hasMessageContaining("outbox.directory cannot contain '%20'");
    }

    @Test
    void theKeyIsTheNameWhereThereIsOne() throws IOException {
        UUID id = UUID.randomUUID();
        assertThat(Envelope.key(Envelope.of(id, "edge", READING))).isEqualTo("edge|COM3|1");
        assertThat(Envelope.key(Envelope.of(id, "edge", LINE_DOWN))).isEqualTo("edge|COM3");
        assertThat(Envelope.key(Envelope.of(id, "edge", READING.named("地下 \"007\"", Map.of()))))
                .isEqualTo("edge|地下 \"007\"");
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.endsWith(".lock")).toList();
        }
    }
}
