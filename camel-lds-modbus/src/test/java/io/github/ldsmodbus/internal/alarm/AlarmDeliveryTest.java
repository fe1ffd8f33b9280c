package io.github.ldsmodbus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.testkit.Logs;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    private void withDevices(int count) {
        List<WatchedDevice> devices = IntStream.rangeClosed(1, count)
                .mapToObj(n -> Rig.device("d" + n, n))
                .toList();
        rig.lines = List.of(new WatchedLine(null, "hall-b", Rig.PORT, Map.of(), devices));
        rig.restart();
    }

    private void failAtOnce(int from, int to) {
        for (int address = from; address <= to; address++) {
            Reading reading =
                    new Reading(rig.now(), Rig.PORT, "lds2000", address, Reading.OFFLINE, "no reply", List.of());
            rig.alarms.accept(reading, new NoReplyException(Rig.PORT, address, "no reply"), false, rig.nanos());
        }
    }

    @Test
    void aLeakGoesBeforeAStorm() {
        withDevices(1000);
        failAtOnce(2, 1000);
        rig.poll(1, true, 5.0, 20.0);
        assertThat(rig.news())
                .hasSize(1000)
                .startsWith("raised d1/cable1Leak", "raised d2/offline", "raised d3/offline");
    }

    @Test
    void aPagerThatIsDownIsTriedLessAndLessLoggedOnceAndGetsTheLeakFirst() {
        withDevices(1000);
        List<Long> tries = new ArrayList<>();
        rig.route = event -> !tries.add(rig.seconds);
        String log = Logs.of(() -> {
            failAtOnce(2, 1000);
            while (rig.seconds < 605) {
                rig.tick();
            }
            rig.poll(1, true, 5.0, 20.0);
        });
        assertThat(log).containsOnlyOnce("WARN");
        assertThat(tries).filteredOn(second -> second < 10).hasSizeBetween(5, 12);
        assertThat(tries).filteredOn(second -> second >= 500 && second < 600).hasSize(10);
        assertThat(tries).as("a leak is tried at once").endsWith(605L);

        rig.route = event -> true;
        while (rig.events.isEmpty()) {
            rig.tick();
        }
        assertThat(rig.seconds).isLessThanOrEqualTo(616);
        assertThat(rig.news()).hasSize(1000).startsWith("raised d1/cable1Leak");
    }

    @Test
    void leaksThatTheRouteRefusesForEverStarveNothingAndAreSpared() {
        withDevices(20);
        List<AlarmEvent> refused = new ArrayList<>();
        rig.route = event -> event.address() > 8 || !refused.add(event);
        for (int address = 1; address <= 8; address++) {
            rig.poll(address, true, 5.0, 20.0);
        }
        while (rig.seconds < 100) {
            rig.tick();
        }
        refused.clear();
        failAtOnce(10, 20);
        rig.poll(9, true, 5.0, 20.0);
        assertThat(rig.news()).hasSize(12).startsWith("raised d9/cable1Leak");
        assertThat(refused).hasSizeLessThanOrEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"raised", "updated", "cleared"})
    void anEventThatIsRefusedForEverDoesNotHideTheNextLeaks(String refused) {
        rig.route = event -> !(event.event().equals(refused) && event.since().equals(Rig.START));
        List.of(1.0, 5.0).forEach(rig::leak);
        rig.dry();
        rig.leak(20.0);
        while (rig.seconds < 60) {
            rig.tick();
        }
        assertThat(rig.events).extracting(AlarmEvent::location).doesNotContain(20.0);

        rig.news();
        while (rig.seconds < 600) {
            rig.tick();
        }
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak");
        assertThat(rig.last().location()).isEqualTo(20.0);

        rig.dry();
        rig.leak(25.0);
        while (rig.seconds < 612) {
            rig.tick();
        }
        assertThat(rig.last().location()).isEqualTo(25.0);

        rig.dry();
        rig.news();
        rig.recover();
        assertThat(String.join(" ", rig.news()).replace(" under-floor/cable1Leak", ""))
                .as("nothing was given up")
                .startsWith(refused)
                .endsWith("cleared raised cleared raised cleared");
    }

    @Test
    void aLongOutageKeepsTheOrderAndCostsOneMoreTryInEachPause() {
        List<Long> tries = new ArrayList<>();
        rig.route = event -> !tries.add(rig.seconds);
        rig.leak(1.0);
        rig.dry();
        rig.leak(20.0);
        while (rig.seconds < 600) {
            rig.tick();
        }
        assertThat(tries).filteredOn(second -> second >= 500).hasSize(20);

        rig.recover();
        assertThat(rig.events).extracting(AlarmEvent::event).containsExactly("raised", "cleared", "raised");
    }

    @Test
    void newsGoesBeforeRemindersAndAStopEndsThePause() {
        rig.remind = Duration.ofSeconds(5);
        rig.restart();
        rig.leak(5.0);
        rig.seconds += 5;
        rig.alarms.tick(rig.nanos());
        rig.seconds++;
        rig.poll(3, true, 5.0, 20.0);
        assertThat(rig.news()).endsWith("raised ceiling/cable1Leak", "reminder under-floor/cable1Leak");

        rig.route = event -> false;
        rig.dry();
        rig.seconds--;
        rig.route = event -> true;
        rig.deliver();
        assertThat(rig.news()).isEmpty();
        rig.alarms.delivery.hurry(rig.nanos());
        rig.deliver();
        assertThat(rig.news()).containsExactly("cleared under-floor/cable1Leak");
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
