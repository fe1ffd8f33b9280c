package io.github.ldsmodbus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

final class AlarmsTest {
    private final Rig rig = new Rig();

    @Test
    void anEventIsFlatJsonWithItsTagsLast() {
        rig.leak(12.3);
        assertThat(rig.last().toString()).isEqualTo("""
                {"time":"2026-12-19T09:30:00.125Z","event":"raised","id":"under-floor/cable1Leak","alarm":"cable1Leak",\
                "since":"2026-12-19T09:30:00.125Z","name":"under-floor","port":"/dev/ttyUSB0","device":"lds2000",\
                "address":2,"value":true,"location":12.3,"zone":"CRAC 2","text":"Leak on cable 1 at 12.3 m (CRAC 2)",\
                "kind":"leak","severity":"critical","room":"Server room B"}""");
        assertThat(List.copyOf(rig.last().keySet()))
                .startsWith(Alarms.EVENT_KEYS.toArray(String[]::new))
                .hasSize(Alarms.EVENT_KEYS.size() + 3);
        assertThat(rig.alarms.open()).containsExactly(rig.last());
        assertThatThrownBy(() -> rig.last().put("text", "")).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aFlickeringLeakIsOnePageAndOneAllClear() {
        List.of(12.3, 12.4, 12.2, 12.3).forEach(rig::leak);
        rig.dry();
        rig.dry();
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak", "cleared under-floor/cable1Leak");
        assertThat(rig.last().text()).isEqualTo("Cleared. It was: Leak on cable 1 at 12.3 m (CRAC 2)");
        assertThat(rig.last().since()).isEqualTo(Rig.START);
        assertThat(rig.last().value()).isEqualTo(false);
        assertThat(rig.alarms.open()).isEmpty();
    }

    @Test
    void aLeakIsRaisedWithoutItsLocationAndUpdatedWhenThatIsKnownOrMoves() {
        List.of(Rig.FAILED, 1.2, 2.2, Rig.FAILED, 2.3, 12.0, 30.0).forEach(rig::leak);
        assertThat(rig.events)
                .extracting(event -> event.event() + ": " + event.text())
                .containsExactly(
                        "raised: Leak on cable 1",
                        "updated: Leak on cable 1 at 1.2 m (Rack row 1)",
                        "updated: Leak on cable 1 at 2.3 m (Rack row 1)",
                        "updated: Leak on cable 1 at 12 m (CRAC 2)",
                        "updated: Leak on cable 1 at 30 m");
    }

    @Test
    void whatIsUnknownClearsNothing() {
        rig.leak(12.3);
        rig.poll(2, null, null, null);
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak");
        rig.poll(2, Rig.FAILED, null, 20.0);
        assertThat(rig.last().text()).isEqualTo("under-floor cannot be checked for alarms: cable1Leak: refused");
        rig.offline(2);
        assertThat(rig.last().text()).isEqualTo("under-floor is offline: no reply");
        rig.fail(Reading.PARTIAL, new NoReplyException(Rig.PORT, 2, "no reply"));
        assertThat(rig.news()).containsExactly("raised under-floor/unreadable", "raised under-floor/offline");
        rig.leak(12.3);
        assertThat(rig.news()).containsExactly("cleared under-floor/offline", "cleared under-floor/unreadable");
    }

    @Test
    void aDeadLineIsOneAlarmAndLeavesAnOfflineDeviceOffline() {
        rig.offline(3);
        rig.lineDown(2);
        assertThat(rig.last())
                .containsEntry("name", "hall-b")
                .containsEntry("device", null)
                .containsEntry("address", null)
                .containsEntry("building", "DC1")
                .containsEntry("text", "Line hall-b is down: no such port");
        rig.offline(3);
        rig.lineDown(2);
        rig.lineDown(3);
        assertThat(rig.news()).containsExactly("raised ceiling/offline", "raised hall-b/lineDown");
        rig.dry();
        rig.offline(3);
        assertThat(rig.news()).containsExactly("cleared hall-b/lineDown");
    }

    @Test
    void aLineIsBackOnlyWhenSomethingOnItAnswers() {
        rig.lineDown(2);
        rig.offline(2);
        assertThat(rig.news()).containsExactly("raised hall-b/lineDown", "raised under-floor/offline");
        rig.poll(3, false, null, 20.0);
        assertThat(rig.news()).containsExactly("cleared hall-b/lineDown");
    }

    @Test
    void aBrokenCableNeitherClearsNorMovesItsLeakButMayRaiseOne() {
        rig.leak(12.3);
        rig.broken = true;
        rig.leak(0.0);
        rig.dry();
        rig.broken = Rig.FAILED;
        rig.dry();
        rig.broken = true;
        rig.poll(3, true, 0.0, 20.0);
        assertThat(rig.events)
                .extracting(AlarmEvent::text)
                .containsExactly("Leak on cable 1 at 12.3 m (CRAC 2)", "Leak on cable 1");
        rig.broken = false;
        rig.dry();
        assertThat(rig.last().text()).isEqualTo("Cleared. It was: Leak on cable 1 at 12.3 m (CRAC 2)");
    }

    @Test
    void aLocationCountsOnlyOnTheCable() {
        List.of(6553.5, 150.1, -1.0, 150.0, 400.0).forEach(rig::leak);
        rig.length = Rig.FAILED;
        List.of(6553.5, 400.0).forEach(rig::leak);
        rig.length = 0.0;
        rig.leak(500.0);
        assertThat(rig.events).extracting(AlarmEvent::location).containsExactly(null, 150.0, 400.0, 500.0);
    }

    @Test
    void aNewZoneIsAnUpdateAndABorderNoChatter() {
        List.of(11.9, 12.0).forEach(rig::leak);
        for (int i = 0; i < 500; i++) {
            List.of(11.7, 11.9, 12.3).forEach(rig::leak);
        }
        assertThat(rig.events).extracting(AlarmEvent::zone).containsExactly("Rack row 1", "CRAC 2");
        List.of(11.8, 11.8, 11.8, 11.8).forEach(rig::leak);
        assertThat(rig.last().zone()).isEqualTo("Rack row 1");
        for (int i = 0; i < 1000; i++) {
            rig.leak(i / 10 % 2 == 0 ? 12.1 : 11.9);
        }
        assertThat(rig.events).hasSize(3);
        rig.leak(13.0);
        assertThat(rig.last().zone()).isEqualTo("CRAC 2");
    }

    @Test
    void aLeakThatAPollHasSeenIsRaisedThoughThePollNeverEnds() {
        for (int address : List.of(2, 3)) {
            List<Sample> soFar = List.of(new Sample("cable1Leak", true, null, null));
            rig.alarms.underWay(
                    new Reading(rig.now(), Rig.PORT, "lds2000", address, Reading.OK, null, soFar), 0, rig.nanos());
        }
        rig.fail(Reading.PARTIAL, new NoReplyException(Rig.PORT, 2, "no reply"));
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak", "raised under-floor/unreadable");
        rig.alarms.raiseWhatWasSeen();
        assertThat(rig.alarms.delivery.has("ceiling/cable1Leak")).isTrue();
    }

    @Test
    void aLimitHasAHoldTimeAndHysteresis() {
        rig.temperature(28.0, 28.0, 28.0, 27.0, 28.0, null, null);
        assertThat(rig.news()).isEmpty();
        rig.temperature(27.5);
        assertThat(rig.last().text()).isEqualTo("too-warm: channel1 is 27.5 °C");
        assertThat(rig.last().since()).isEqualTo(Rig.START.plusSeconds(4));
        rig.restart();
        rig.temperature(26.1);
        assertThat(rig.news()).containsExactly("raised under-floor/too-warm", "reminder under-floor/too-warm");
        rig.temperature(26.0);
        assertThat(rig.last().text()).isEqualTo("Cleared: too-warm is over, and channel1 is 26 °C");
    }

    @Test
    void aLowLimitAndAWordAreWatched() {
        AlarmRule cold = Rig.limit("cold", "channel1", new AlarmRule.Below(new BigDecimal(5), new BigDecimal(6)), null);
        AlarmRule mode = Rig.limit("mode", "cable1Leak", new AlarmRule.IsNot(Set.of("auto")), null);
        WatchedDevice unnamed =
                new WatchedDevice(null, "lds2000", 2, Map.of(), List.of(cold, mode), BuiltInAlarms.USUAL, Map.of());
        rig.lines = List.of(new WatchedLine(null, null, Rig.PORT, Map.of(), List.of(unnamed)));
        rig.restart();
        rig.poll(2, "auto", null, 5);
        rig.poll(2, "auto", null, 4.9);
        rig.poll(2, "manual", null, 5.9);
        rig.poll(2, "manual", null, 6L);
        rig.lineDown(2);
        assertThat(rig.news())
                .containsExactly(
                        "raised /dev/ttyUSB0/2/cold",
                        "raised /dev/ttyUSB0/2/mode",
                        "cleared /dev/ttyUSB0/2/cold",
                        "raised /dev/ttyUSB0/lineDown");
    }

    @Test
    void unknownTimeDoesNotCountTowardsClearAfter() {
        rig.clearAfter = Duration.ofSeconds(3);
        rig.restart();
        rig.leak(5.0);
        rig.dry();
        rig.dry();
        rig.leak(5.0);
        rig.dry();
        rig.poll(2, null, null, 20.0);
        rig.seconds += 3600;
        rig.dry();
        rig.dry();
        assertThat(rig.news()).containsExactly("raised under-floor/cable1Leak");
        rig.dry();
        assertThat(rig.news()).containsExactly("cleared under-floor/cable1Leak");
    }

    @Test
    void remindersComeWhileAnAlarmIsOpen() {
        rig.remind = Duration.ofMinutes(1);
        rig.restart();
        rig.leak(12.3);
        while (rig.seconds < 130) {
            rig.tick();
        }
        assertThat(rig.events)
                .extracting(AlarmEvent::time)
                .containsExactly(Rig.START, Rig.START.plusSeconds(60), Rig.START.plusSeconds(120));
        assertThat(rig.last())
                .containsEntry("event", "reminder")
                .containsEntry("text", "Still open: Leak on cable 1 at 12.3 m (CRAC 2)");
        rig.dry();
        rig.seconds += 600;
        rig.tick();
        assertThat(rig.last().event()).isEqualTo("cleared");
    }

    @Test
    void namesThatWouldBeConfusedFailAtOnce() {
        rig.lines = List.of(
                new WatchedLine(null, "a", Rig.PORT, Map.of(), List.of(Rig.device("b", 1), Rig.device("b", 2))));
        assertThatThrownBy(rig::restart).hasMessageContaining("'b/cable1Leak'");
        rig.lines = List.of(new WatchedLine(null, "a", Rig.PORT, Map.of("zone", "x"), List.of()));
        assertThatThrownBy(rig::restart).hasMessageContaining("'zone'");
    }
}
