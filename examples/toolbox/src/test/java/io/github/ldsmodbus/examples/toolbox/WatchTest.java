package io.github.ldsmodbus.examples.toolbox;

import static io.github.ldsmodbus.examples.toolbox.Run.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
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
                    run::screen, "LEAK OR BREAK at 30.0 m", "=X| 30.0 m", "!!! PARTIAL at address 2", "cable: UNKNOWN");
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
        List<Integer> addresses = Addresses.parse("1-30");
        Board board = new Board(plain(), "COM3", addresses, null);
        addresses.forEach(address -> board.accept(reading(address, address == 30)));

        List<String> screen = board.draw(new Terminal.Size(10, 40), Instant.EPOCH);

        assertThat(screen).hasSize(10).allMatch(text -> text.length() < 40);
        assertThat(String.join("\n", screen))
                .contains("!!! ALARM at address 30", "cable1: LEAK, position unknown", "more lines");
    }

    @Test
    void aReadingThatIsNotRenewedTurnsStale() {
        Board board = new Board(plain(), "COM3", List.of(1), null);
        board.accept(reading(1, false));

        assertThat(board.draw(new Terminal.Size(24, 80), Instant.EPOCH.plusSeconds(11)))
                .anyMatch(text -> text.startsWith("!!! STALE at address 1"));
    }

    @Test
    void aBrokenCableIsNotDryAndALeakPastTheEndIsStillShown() {
        assertThat(new Cable("cable1", "LEAK", false, null, 10.0, List.of("BREAK")).state())
                .isEqualTo("BREAK");
        Cable beyond = new Cable("cable1", "LEAK", true, 12.0, 10.0, List.of());
        assertThat(beyond.state() + beyond.drawing(40)).contains("at 12.0 m, beyond", "=>| 10.0 m");
    }

    private static Reading reading(int address, boolean leak) {
        return new Reading(
                Instant.EPOCH,
                "COM3",
                "lds",
                address,
                Reading.OK,
                null,
                List.of(new Sample("cable1Leak", leak, null, null)));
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
