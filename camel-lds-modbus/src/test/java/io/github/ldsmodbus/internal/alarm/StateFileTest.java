package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.testkit.Logs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class StateFileTest {
    private static final String RAISED = "raised under-floor/cable1Leak";
    private static final String CLEARED = "cleared under-floor/cable1Leak";
    private static final String REMINDER = "reminder under-floor/cable1Leak";

    private final Rig rig = new Rig();

    @TempDir
    private Path folder;

    private Path file;

    @BeforeEach
    void start() {
        file = folder.resolve("state/alarms");
        rig.restartOn(file);
    }

    private void leakAndDryUnheard() {
        rig.route = event -> false;
        rig.leak(12.3);
        rig.dry();
    }

    private List<String> afterARestart() {
        rig.restart();
        rig.recover();
        return rig.news();
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = StateFileTest.class.getResourceAsStream("/alarms/" + name)) {
            return in.readAllBytes();
        }
    }

    @Test
    void waitingEventsComeBackWholeAndInOrderAndOnlyOnce() {
        rig.lines = List.of(new WatchedLine(
                "东",
                "大厅",
                Rig.PORT,
                Map.of("severity", "a\tb\n\"c\""),
                List.of(Rig.device("机房=é\t💧", 2), Rig.device("ceiling", 3))));
        rig.restart();
        rig.route = event -> false;
        rig.lineDown(2);
        rig.poll(3, true, 1.0, 20.0);
        leakAndDryUnheard();
        rig.poll(3, true, 5.0, 20.0);
        List<AlarmEvent> waiting =
                rig.alarms.delivery.waiting().stream().map(Change::event).toList();

        assertThat(afterARestart())
                .containsExactly(
                        "raised 东/ceiling/cable1Leak",
                        "raised 东/机房=é\t💧/cable1Leak",
                        "cleared 东/机房=é\t💧/cable1Leak",
                        "updated 东/ceiling/cable1Leak",
                        "raised 东/大厅/lineDown",
                        "cleared 东/大厅/lineDown");
        assertThat(rig.events).containsExactlyInAnyOrderElementsOf(waiting);
        assertThat(rig.last().tags()).containsOnlyKeys("severity");
        assertThat(afterARestart()).isEmpty();
        assertThat(rig.alarms.open()).extracting(AlarmEvent::location).containsExactly(5.0);
    }

    @Test
    void aLeakThatBeginsAgainBehindItsWaitingEndIsRaised() {
        rig.leak(12.3);
        rig.route = event -> false;
        rig.dry();
        rig.restart();
        rig.leak(12.3);
        assertThat(afterARestart()).containsExactly(RAISED, CLEARED, RAISED);
    }

    @Test
    void theReminderOfARestartOutlastsTheLeakAndDoesNotPileUp() {
        rig.leak(12.3);
        rig.route = event -> false;
        for (int i = 0; i < 3; i++) {
            rig.restart();
            rig.leak(12.3);
        }
        rig.dry();
        assertThat(afterARestart()).containsExactly(RAISED, REMINDER, CLEARED);
    }

    @Test
    void format1IsWrittenAndRead() throws IOException {
        rig.offline(3);
        leakAndDryUnheard();
        rig.restart();
        rig.tick();
        assertThat(Files.readString(file).strip().lines().skip(1))
                .containsExactlyElementsOf(new String(fixture("state-file-1.txt"), UTF_8)
                        .lines()
                        .skip(1)
                        .toList());

        Files.write(file, fixture("state-file-1.txt"));
        assertThat(afterARestart()).containsExactly("raised ceiling/offline", RAISED, CLEARED);
        assertThat(rig.alarms.open()).extracting(AlarmEvent::id).containsExactly("ceiling/offline");
    }

    @Test
    void aFileCutAnywhereKeepsItsWholeLinesAndGoesOn() throws IOException {
        leakAndDryUnheard();
        String whole = Files.readString(file).strip();
        int raisedEnds = whole.indexOf('\n', whole.indexOf("raised"));
        for (int length = 0; length <= whole.length(); length++) {
            StateLines read = StateLines.read(whole.substring(0, length) + (length % 2 == 0 ? "" : "\0\0\0"));
            assertThat(read.foreign()).isFalse();
            assertThat(read.entries().stream().flatMap(entry -> entry.waiting().stream()))
                    .hasSize(length < raisedEnds ? 0 : length < whole.length() ? 1 : 2);
        }

        Files.writeString(file, whole.substring(0, whole.length() - 20));
        assertThat(Logs.of(rig::restart)).contains("damaged lines", "alarms.damaged");
        rig.dry();
        assertThat(afterARestart()).containsExactly(RAISED, CLEARED);
    }

    @Test
    void aDamagedLineSpoilsNoOther() throws IOException {
        rig.poll(3, true, 1.0, 20.0);
        rig.leak(12.3);
        Files.writeString(file, Files.readString(file).replace(";1.0;m;", ";7.0;m;"));
        rig.restart();
        assertThat(rig.alarms.open()).extracting(AlarmEvent::location).containsExactly(12.3);
    }

    @Test
    void aFileOfNoiseIsSetAside() throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        Files.write(Files.createDirectories(file.getParent()).resolve("alarms"), noise);
        rig.restart();
        leakAndDryUnheard();
        assertThat(afterARestart()).containsExactly(RAISED, CLEARED);
        assertThat(file.resolveSibling("alarms.damaged")).hasBinaryContent(noise);
    }

    @Test
    void whatIsNoStateOfThisVersionIsRefusedAndLeftAlone() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), "lines:\n  a: {port: COM1}\n");
        assertThatThrownBy(() -> rig.restartOn(site)).hasMessageContaining("site.yaml holds something else");
        assertThatThrownBy(() -> rig.restartOn(folder)).hasMessageContaining("is a folder");
        Path later = Files.writeString(folder.resolve("later"), "ldsmodbus alarm state\t2\tx\t0830679c\n");
        assertThatThrownBy(() -> rig.restartOn(later)).hasMessageContaining("has format 2");
        assertThat(site).content().startsWith("lines:");
    }

    @Test
    void theFilesOfAFileStateRepositoryAndOfPropertiesAreTakenOver() throws IOException {
        String repository = new String(fixture("state-format-1.txt"), UTF_8);
        for (String old : List.of(repository, "#Sun Dec 20\r\n" + repository.replace(":", "\\:"))) {
            rig.restartOn(Files.writeString(folder.resolve("old"), old));
            rig.tick();
            rig.restart();
            rig.dry();
            assertThat(rig.news()).containsExactly(CLEARED);
            assertThat(rig.last().since()).isEqualTo(Rig.START);
            assertThat(rig.alarms.open()).extracting(AlarmEvent::id).containsExactly("ceiling/offline");
        }
    }

    @Test
    void eventsAreKeptWithoutRoomForANewFileOrALongerOne() throws IOException {
        rig.tick();
        long size = Files.size(file);
        Files.createDirectories(file.resolveSibling("alarms.tmp/in the way"));
        rig.restart();
        leakAndDryUnheard();
        assertThat(file).hasSize(size);
        assertThat(afterARestart()).containsExactly(RAISED, CLEARED);
    }

    @Test
    void aFileThatCannotBeWrittenStopsNoAlarmIsLoggedOnceAndCatchesUp() throws IOException {
        Files.createFile(file.getParent());
        String log = Logs.of(() -> List.of(1.0, 5.0, 9.0).forEach(rig::leak));
        assertThat(log).containsOnlyOnce("cannot be written");
        assertThat(rig.news()).hasSize(3);
        Files.delete(file.getParent());
        rig.tick();
        rig.restart();
        assertThat(rig.alarms.open()).extracting(AlarmEvent::location).containsExactly(9.0);
    }

    @Test
    void whatAnOldLeaderWritesLateIsWrittenOver() throws IOException {
        rig.leak(12.3);
        Rig successor = new Rig();
        successor.restartOn(file);
        successor.leak(12.3);
        rig.dry();
        rig.alarms.delivery.close();
        successor.tick();
        assertThat(afterARestart()).containsExactly(RAISED, CLEARED);
        assertThat(rig.alarms.open()).hasSize(1);
    }

    @Test
    void theFileStaysSmallAndAnAlarmThatIsNoLongerWatchedStaysInIt() throws IOException {
        rig.poll(3, true, 1.0, 20.0);
        List<WatchedLine> both = rig.lines;
        rig.lines = List.of(new WatchedLine(null, "hall-b", Rig.PORT, Map.of(), List.of(Rig.device("under-floor", 2))));
        assertThat(Logs.of(rig::restart)).contains("no longer watches", "ceiling/cable1Leak");
        rig.route = event -> false;
        for (int i = 0; i < 60; i++) {
            rig.leak(12.3);
            rig.dry();
        }
        assertThat(Files.size(file)).isLessThan(400_000);
        rig.lines = both;
        rig.restart();
        assertThat(rig.alarms.open()).extracting(AlarmEvent::id).containsExactly("ceiling/cable1Leak");
    }

    @Test
    void anEventWaitsForTheDiskButNotForOneThatHangs() {
        rig.leak(12.3);
        rig.news();
        rig.disk = never -> {};
        rig.restart();
        long began = System.nanoTime();
        rig.dry();
        assertThat(System.nanoTime() - began).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(250));
        assertThat(rig.news()).containsExactly(CLEARED);
    }
}
