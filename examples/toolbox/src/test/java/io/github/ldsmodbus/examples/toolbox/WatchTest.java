package io.github.ldsmodbus.examples.toolbox;

import static io.github.ldsmodbus.examples.toolbox.Run.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.Reader;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WatchTest {
    @AutoClose
    private final SimulatedLine line = SimulatedLine.named("watch");

    @Test
    void aLeakIsDrawnAtItsPlaceAndAnOutageReplacesTheDrawing() {
        SimulatedDevice device = line.add("lds2000", 1)
                .set("cable1Length", 100)
                .set("cable1LeakDistance", 25)
                .set("cable1Leak", true);
        Run run = Run.onTerminal("", "watch -p sim:watch -d lds2000 --timeout 200ms");
        try (run) {
            eventually(
                    run::screen,
                    "!!! ALARM at address 1",
                    "cable1: LEAK at 25.0 m",
                    "0 |" + "=".repeat(16) + "X" + "=".repeat(48) + "| 100.0 m",
                    "cable2: dry");

            device.offline(true);

            eventually(run::screen, "!!! OFFLINE at address 1", "No reply", "cable2: UNKNOWN", "|?????");
            assertThat(run.screen()).doesNotContain("dry");
        }
        assertThat(run.out()).endsWith(Terminal.CSI + "?25h" + Terminal.CSI + "?1049l");
    }

    @Test
    void aJsDwTakesItsLengthFromTheFlagAndAnUnreadAlarmIsNotDry() {
        line.add("js-dw", 1).set("leakDistance", 30).set("alarm", true);
        line.add("js-dw", 2).refuse("alarm");
        try (Run run = Run.onTerminal("", "watch -p sim:watch -d js-dw -a 1-2 --cable-length 30")) {
            eventually(
                    run::screen,
                    "LEAK OR BROKEN CABLE at 30.0 m",
                    "=X| 30.0 m",
                    "!!! NOT WATCHED at address 2",
                    "cable: UNKNOWN");
            assertThat(run.screen()).doesNotContain("dry");
        }
    }

    @Test
    void aPipeGetsPlainLines() {
        line.add("lc-rs", 1);
        try (Run run = Run.piped("watch -p sim:watch -d lc-rs -a 1-2 --timeout 200ms")) {
            eventually(run::out, "lc-rs at address 1: ok  distance=1250\n", "lc-rs at address 2: OFFLINE  No reply");
            assertThat(run.out()).doesNotContain("\u001b");
        }
    }

    @Test
    void troubleStaysInViewWhenNotEverythingFits() {
        List<Snapshot.Device> devices = Addresses.parse("1-30").stream()
                .map(address -> device(address, address == 30 ? Condition.ALARM : Condition.OK))
                .toList();

        List<String> screen = draw(devices, new Terminal.Size(10, 40));

        assertThat(screen).hasSize(10).allMatch(text -> text.length() < 40);
        assertThat(String.join("\n", screen))
                .contains("!!! ALARM at address 30", "cable1: LEAK, position unknown", "more lines");
    }

    @Test
    void aStaleDeviceIsShownWithTheTimeOfItsReading() {
        assertThat(String.join("\n", draw(List.of(device(1, Condition.STALE)), new Terminal.Size(24, 80))))
                .contains("!!! STALE at address 1", "STALE, read at ");
    }

    @Test
    void aBrokenCableIsNotDryAndALeakPastTheGivenLengthIsStillShown() {
        line.add("lds2000", 1).set("cable1Break", true);
        line.add("js-dw", 2).set("leakDistance", 12).set("alarm", true);
        try (Run run = Run.onTerminal("", "watch -p sim:watch -d lds2000")) {
            eventually(run::screen, "cable1: BREAK", "|/////");
        }
        try (Run run = Run.onTerminal("", "watch -p sim:watch -d js-dw -a 2 --cable-length 10")) {
            eventually(run::screen, "at 12.0 m, beyond", "=>| 10.0 m");
        }
    }

    @Test
    void theHelpWarnsOfASecondMaster() {
        assertThat(Run.piped("watch --help").exits(0).out().replaceAll("\\s+", " "))
                .contains("only one master", "operation=page");
    }

    private static List<String> draw(List<Snapshot.Device> devices, Terminal.Size size) {
        return new Board(plain(), "COM3").draw(new Snapshot(Instant.EPOCH, devices, List.of(), List.of()), size);
    }

    private static Snapshot.Device device(int address, Condition condition) {
        Reading reading = new Reading(Instant.EPOCH, "COM3", "lds", address, Reading.OK, null, List.of());
        boolean wet = condition == Condition.ALARM;
        Cable cable = new Cable("cable1", wet ? "leak" : "dry", wet ? "Leak" : "Dry", null, null, "m", List.of());
        return new Snapshot.Device("", "COM3", false, address, condition, null, reading, List.of(cable));
    }

    private static Terminal plain() {
        return new Terminal(
                Terminal.Kind.PIPE,
                () -> new Terminal.Size(24, 80),
                Reader.nullReader(),
                Writer.nullWriter(),
                Writer.nullWriter());
    }
}
