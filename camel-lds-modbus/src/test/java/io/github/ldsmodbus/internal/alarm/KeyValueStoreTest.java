package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.support.processor.state.FileStateRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class KeyValueStoreTest {
    private final Rig rig = new Rig();

    @TempDir
    private Path folder;

    @Test
    void format1IsWritten() throws IOException {
        startOnFile();
        rig.leak(12.3);
        rig.offline(3);
        rig.lineDown(2);
        rig.leak(12.4);
        assertThat(Files.readString(file())).isEqualTo(fixture());
    }

    @Test
    void format1IsReadAndWhatEndedMeanwhileIsClearedOnceThatIsKnown() throws IOException {
        Files.writeString(file(), fixture());
        rig.seconds = 3600;
        startOnFile();
        assertThat(rig.alarms.open())
                .extracting(AlarmEvent::id)
                .containsExactly("under-floor/cable1Leak", "ceiling/offline");
        rig.offline(3);
        rig.poll(2, null, null, 20.0);
        assertThat(rig.news()).containsExactly("reminder ceiling/offline");
        rig.dry();
        assertThat(rig.news()).containsExactly("cleared under-floor/cable1Leak");
        assertThat(rig.last().since()).isEqualTo(Rig.START);
        assertThat(rig.last().location()).isEqualTo(12.3);
        assertThat(rig.last().text()).endsWith("at 12.3 m (CRAC 2)");
    }

    @Test
    void namesInAnyScriptSurvive() throws IOException {
        rig.lines = List.of(new WatchedLine(null, "大厅", Rig.PORT, Map.of(), List.of(Rig.device("机房=é\n💧", 2))));
        startOnFile();
        rig.leak(12.3);
        assertThat(Files.readString(file())).matches("[!-~]+\n");
        startOnFile();
        rig.leak(12.3);
        rig.dry();
        assertThat(rig.news())
                .containsExactly(
                        "raised 机房=é\n💧/cable1Leak", "reminder 机房=é\n💧/cable1Leak", "cleared 机房=é\n💧/cable1Leak");
    }

    @Test
    void aValueTornAnywhereIsNoStateAndSpoilsNoOtherAlarm() throws IOException {
        String line = fixture().lines().findFirst().orElseThrow();
        for (int length = line.indexOf('=') + 1; length < line.length(); length++) {
            Files.writeString(file(), line.substring(0, length));
            startOnFile();
            assertThat(rig.alarms.open()).isEmpty();
            rig.offline(3);
            startOnFile();
            assertThat(rig.alarms.open()).extracting(AlarmEvent::id).containsExactly("ceiling/offline");
        }
    }

    @Test
    void anUnknownValueIsNoState() {
        List<String> values = List.of(
                "2;open;2026-12-19T09:30:00Z;;;end",
                "1;open;yesterday;;;end",
                "1;open;2026-12-19T09:30:00Z;NaN;m;end",
                "1;open;2026-12-19T09:30:00Z;1;%;end");
        for (String value : values) {
            rig.state.put("ldsmodbus.alarm.under-floor%2Fcable1Leak", value);
            rig.restart();
            rig.leak(5.0);
            assertThat(rig.news()).as(value).containsExactly("raised under-floor/cable1Leak");
        }
    }

    @Test
    void aFailingStoreStopsNoAlarmAndCatchesUp() {
        rig.storeFails = true;
        rig.restart();
        rig.leak(5.0);
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak");
        rig.storeFails = false;
        rig.tick();
        rig.restart();
        rig.leak(5.0);
        assertThat(rig.news()).containsExactly("reminder under-floor/cable1Leak");
    }

    // The repository before it is never stopped, as after kill -9.
    private void startOnFile() {
        FileStateRepository repository = FileStateRepository.fileStateRepository(file().toFile());
        repository.start();
        rig.store = () -> new KeyValueStore(repository::getState, repository::setState);
        rig.restart();
    }

    private Path file() {
        return folder.resolve("alarms.state");
    }

    private static String fixture() throws IOException {
        try (InputStream in =
                requireNonNull(KeyValueStoreTest.class.getResourceAsStream("/alarms/state-format-1.txt"))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }
}
