package io.github.ldsmodbus.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A leak is told without its place only if the place would keep it waiting. Times are the virtual clock's. */
class AlarmPlaceTest {
    private static final int WET_AT = 20;

    @AutoClose
    private final Rig rig = new Rig();

    private final Events events = new Events();

    /** Counts the requests that begin so, spoils the reply to one of them, and wets the cable before a later one. */
    private void script(String request, int spoiltAt, Fault fault, Runnable wet) {
        AtomicInteger asked = new AtomicInteger();
        rig.onFrame(frame -> {
            if (frame.startsWith(request)) {
                if (asked.incrementAndGet() == spoiltAt) {
                    rig.line.device(1).inject(fault, 1);
                }
                if (asked.get() == WET_AT) {
                    wet.run();
                }
            }
        });
    }

    private List<String> eventsUntilThePlace(String options) {
        rig.routes(routes -> routes.from(rig.uri(options + "&emit=alarms")).process(events));
        await().until(() -> events.all().stream().map(AlarmEvent::location).anyMatch(place -> place != null));
        return events.all().stream()
                .map(event -> event.event() + " " + event.location())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"LOST_REPLY, 0, 500", "LOST_REPLY, 2, 500", "LOST_REPLY, 15, 50", "LOST_REQUEST, 0, 500"})
    void troubleThatDoesNotHoldUpThePlaceDoesNotCostIt(Fault fault, int pollsBefore, int delay) {
        SimulatedDevice detector = rig.line.add("js-dw", 1);
        script(
                "01 03 00 22",
                WET_AT - pollsBefore,
                fault,
                () -> detector.set("leakDistance", 12.5).set("alarm", true));

        assertThat(eventsUntilThePlace("device=js-dw&delay=" + delay)).containsExactly("raised 12.5");
    }

    @Test
    void aPlaceThatIsConfirmedIsToldThoughAnotherPointMustWait() {
        rig.line.add("js-dw", 1).set("leakDistance", 12.5).set("alarm", true).inject(Fault.LOST_REPLY, 1);

        assertThat(eventsUntilThePlace("device=js-dw")).containsExactly("raised 12.5");
    }

    @Test
    void aPlaceIsNotToldBeforeTheLengthOfItsCableHasBeenRead() {
        SimulatedDevice detector = rig.line
                .add("lds2000", 1)
                .set("cable1Length", 100)
                .set("cable1LeakDistance", 120)
                .set("cable1Leak", true);
        script("01 04 00 02", 2, Fault.LOST_REPLY, () -> detector.set("cable1LeakDistance", 12.5));

        assertThat(eventsUntilThePlace("device=lds2000")).containsExactly("raised null", "updated 12.5");
    }

    @Test
    void aPlaceThatMustWaitForAnOwedReplyFollowsTheAlarm() {
        SimulatedDevice detector = rig.line.add("lds2000", 1);
        script(
                "01 04 00 02",
                WET_AT,
                Fault.LOST_REPLY,
                () -> detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true));

        assertThat(eventsUntilThePlace("device=lds2000")).containsExactly("raised null", "updated 12.5");
    }

    @Test
    void soDoesOneThatIsNotTheNextRequest(@TempDir Path folder) throws IOException {
        Path profile = Files.writeString(folder.resolve("rope.yaml"), """
                points:
                  wet: {table: input, register: 0, type: bool}
                  flow: {table: input, register: 50, type: float32}
                  at: {table: input, register: 100, unit: m, when: wet}
                alarms:
                  leak: {point: wet, location: at}
                """);
        SimulatedDevice rope = rig.line.add("file:" + profile, 1);
        script("01 04 00 00", WET_AT, Fault.LOST_REPLY, () -> rope.set("at", 7).set("wet", true));

        assertThat(eventsUntilThePlace("device=file:" + profile)).containsExactly("raised null", "updated 7.0");
    }
}
