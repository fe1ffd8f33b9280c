package io.github.ldsmodbus.examples.toolbox;

import static java.time.Instant.EPOCH;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SiteBoardTest {
    private static final Terminal.Size USUAL = new Terminal.Size(24, 80);

    private final List<AlarmEvent> open = new ArrayList<>();

    @Test
    void troubleComesFirstAndEveryDeviceIsShownOrCounted() {
        Snapshot state =
                site(400, n -> n <= 10 || n == 399 ? Condition.OFFLINE : n == 400 ? Condition.ALARM : Condition.OK);
        open.add(event("d400", "cable1Leak", "CRAC 2", "Leak at 12.3 m (CRAC 2)"));
        open.add(event("line0", "lineDown", null, "Line line0 is down"));
        List<String> screen = draw(state, USUAL);

        assertThat(screen.get(1)).startsWith("!!! 400 devices: 1 line down, 1 alarm, 1 offline, 388 ok");
        assertThat(screen.subList(2, 5))
                .containsExactly(
                        "DOWN    line0  10 devices  Line line0 is down",
                        "ALARM   d400   CRAC 2      Leak at 12.3 m",
                        "OFFLINE d399   line39      No reply");
        assertThat(screen.subList(5, 23)).allMatch(line -> line.matches("ok( +d\\d+){10}"));
        assertThat(screen).hasSize(24).endsWith("... 208 more did not fit: 208 ok");
    }

    @Test
    void alarmsThatDoNotFitAreCountedAtAnySize() {
        Snapshot state = site(40, n -> n <= 30 ? Condition.ALARM : Condition.OK);
        IntStream.rangeClosed(1, 30).forEach(n -> open.add(event("d" + n, "leak", null, "Leak")));

        assertThat(draw(state, USUAL)).endsWith("... 19 more did not fit: 9 alarms, 10 ok");
        for (int rows = 1; rows < 50; rows++) {
            int columns = 21 + rows;
            assertThat(draw(state, new Terminal.Size(rows, columns)))
                    .hasSizeLessThanOrEqualTo(rows)
                    .allMatch(line -> line.length() < columns);
        }
    }

    @Test
    void aLeakStaysInViewWhileItsDetectorIsOffline() {
        open.add(event("d1", "leak", null, "Leak"));

        assertThat(draw(site(1, n -> Condition.OFFLINE), USUAL).get(1)).contains("1 alarm, 1 offline");
    }

    @Test
    void wideNamesKeepTheirColumnsAndEscapesAreBlanked() {
        Snapshot state = site(0, n -> Condition.OK);
        open.add(event("机房", "leak", "空调", "a"));
        open.add(event("x\u001b[2J", "leak", "y\u009b", "b\r\n"));

        assertThat(draw(state, USUAL).subList(2, 4)).containsExactly("ALARM   机房   空调  a", "ALARM   x [2J  y     b");
    }

    /** Ten devices to a line. */
    private Snapshot site(int size, IntFunction<Condition> condition) {
        List<Snapshot.Device> devices = IntStream.rangeClosed(1, size)
                .mapToObj(n -> new Snapshot.Device(
                        "d" + n,
                        "line" + (n - 1) / 10,
                        false,
                        1,
                        condition.apply(n),
                        condition.apply(n) == Condition.OFFLINE ? "No reply" : null,
                        null,
                        List.of()))
                .toList();
        return new Snapshot(EPOCH, devices, open, List.of());
    }

    private static AlarmEvent event(String name, String alarm, @Nullable String zone, String text) {
        return new AlarmEvent(
                EPOCH,
                "raised",
                name + "/" + alarm,
                alarm,
                EPOCH,
                name,
                "COM3",
                null,
                null,
                null,
                null,
                zone,
                text,
                Map.of());
    }

    private static List<String> draw(Snapshot state, Terminal.Size size) {
        Terminal plain = new Terminal(
                Terminal.Kind.PIPE, () -> size, Reader.nullReader(), Writer.nullWriter(), Writer.nullWriter());
        return new SiteBoard(plain, "site").draw(state, size);
    }
}
