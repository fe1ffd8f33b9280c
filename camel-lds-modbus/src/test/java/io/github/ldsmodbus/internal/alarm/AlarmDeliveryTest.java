package io.github.ldsmodbus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

final class AlarmDeliveryTest {
    private final Rig rig = new Rig();

    @Test
    void aFailedEventIsTriedAgainAndHoldsUpNoOtherAlarm() {
        List<Long> tries = new ArrayList<>();
        rig.route = event -> {
            if (event.id().startsWith("under-floor")) {
                tries.add(rig.seconds);
                throw new IllegalStateException("the pager is down");
            }
            return true;
        };
        rig.leak(5.0);
        for (int i = 0; i < 100; i++) {
            rig.deliver();
        }
        rig.poll(3, true, 1.0, 20.0);
        rig.dry();
        // The route has taken another event, which is a reason to try again.
        assertThat(tries).containsExactly(0L, 1L, 1L, 2L);
        assertThat(rig.news()).containsExactly("raised ceiling/cable1Leak");
        assertThat(rig.state).hasSize(1);
        assertThat(rig.alarms.delivery.waiting()).isNotEmpty();

        rig.route = event -> true;
        rig.tick();
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak", "cleared under-floor/cable1Leak");
        assertThat(rig.alarms.delivery.waiting()).isEmpty();
    }

    @Test
    void aLongOutageKeepsTheFirstAndTheLatestLeak() {
        rig.remind = Duration.ofSeconds(1);
        rig.restart();
        rig.leak(1.0);
        rig.news();
        rig.route = event -> false;
        rig.dry();
        Instant first = rig.now();
        for (int i = 0; i < 2000; i++) {
            List.of(1.0, 5.0, 9.0).forEach(rig::leak);
            rig.dry();
        }
        Instant latest = rig.now();
        rig.leak(20.0);
        rig.route = event -> !event.event().equals(AlarmEvent.REMINDER);
        rig.seconds += 10;
        rig.tick();

        assertThat(String.join(",", rig.news()).replace(" under-floor/cable1Leak", ""))
                .matches("cleared,(raised,updated,cleared,)+raised");
        assertThat(rig.events).hasSizeLessThanOrEqualTo(1 + WaitingEvents.MOST);
        assertThat(rig.events.get(2).since()).isEqualTo(first);
        assertThat(rig.events.get(3).location()).isEqualTo(9.0);
        assertThat(rig.last().since()).isEqualTo(latest);
    }

    @Test
    void aLineGoesOnWhileTheRouteRunsAndItsNewsIsKept() {
        rig.leak(1.0);
        rig.route = event -> {
            rig.route = next -> true;
            Reading moved = new Reading(
                    rig.now(),
                    Rig.PORT,
                    "lds2000",
                    2,
                    Reading.OK,
                    null,
                    List.of(
                            new Sample("cable1Leak", true, null, null),
                            new Sample("cable1LeakDistance", 9.0, "m", null),
                            new Sample("channel1", 20.0, "°C", null)));
            assertThat(CompletableFuture.runAsync(() -> rig.alarms.accept(moved, null, true, rig.nanos())))
                    .succeedsWithin(Duration.ofSeconds(30));
            return true;
        };
        rig.leak(5.0);
        rig.tick();
        assertThat(rig.events).extracting(AlarmEvent::location).containsExactly(1.0, 5.0, 9.0);
    }

    @Test
    void anEventThatWasNeverTakenIsRaisedAfterARestart() {
        rig.route = event -> false;
        rig.leak(5.0);
        rig.alarms.delivery.close();
        rig.route = event -> true;
        rig.restart();
        rig.leak(5.0);
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak");
    }
}
