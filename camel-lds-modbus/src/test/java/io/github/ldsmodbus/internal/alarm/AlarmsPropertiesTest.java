package io.github.ldsmodbus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.BeforeTry;
import org.jspecify.annotations.Nullable;

/** Plays any mix of values, outages, failed exchanges and restarts, and holds the events against what the polls said. */
final class AlarmsPropertiesTest {
    enum Kind {
        POLL,
        MISS,
        OFFLINE,
        LINE_DOWN,
        ROUTE_FAILS,
        ROUTE_REFUSES_CLEARED,
        ROUTE_WORKS,
        RESTART
    }

    /** Each of the numbers picks a value, or one of the two kinds of null. */
    record Step(Kind kind, int address, int leak, int distance, int degrees) {}

    /** What a step said of the declared alarms and failures of one device. Null is unknown. */
    record Seen(
            Instant time,
            String name,
            boolean failed,
            @Nullable Boolean leak,
            @Nullable Double degrees) {}

    private static final List<@Nullable Object> LEAKS = Arrays.asList(false, false, true, true, null, Rig.FAILED);
    private static final List<@Nullable Object> DISTANCES = Arrays.asList(1.0, 1.5, 12.3, 40.0, null, Rig.FAILED);
    private static final List<@Nullable Object> DEGREES = Arrays.asList(26.0, 27.0, 27.1, 35.0, null, Rig.FAILED);

    private Rig rig = new Rig();
    private final List<Seen> seen = new ArrayList<>();
    private final List<Instant> restarts = new ArrayList<>();

    // jqwik makes one instance for all the tries of a property.
    @BeforeTry
    void startAfresh() {
        rig = new Rig();
        seen.clear();
        restarts.clear();
    }

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Kind> kinds = Arbitraries.oneOf(Arbitraries.just(Kind.POLL), Arbitraries.of(Kind.class));
        Arbitrary<Integer> pick = Arbitraries.of(0, 1, 2, 3, 4, 5);
        return Combinators.combine(kinds, Arbitraries.of(2, 3), pick, pick, pick)
                .as(Step::new)
                .list()
                .ofMinSize(10)
                .ofMaxSize(120);
    }

    @Property(seed = "11", tries = 300)
    void raisedAndClearedAlternateForEachId(@ForAll("steps") List<Step> steps, @ForAll boolean patient) {
        rig.clearAfter = Duration.ofSeconds(patient ? 2 : 0);
        rig.remind = Duration.ofSeconds(patient ? 4 : 0);
        play(steps, false);
        Map<String, Instant> open = new HashMap<>();
        for (AlarmEvent event : rig.events) {
            if (event.event().equals(AlarmEvent.RAISED)) {
                assertThat(open.put(event.id(), event.since())).as("%s", event).isNull();
            } else {
                assertThat(open).containsEntry(event.id(), event.since());
                if (event.event().equals(AlarmEvent.CLEARED)) {
                    open.remove(event.id());
                }
            }
        }
        assertThat(rig.alarms.open()).extracting(AlarmEvent::id).containsExactlyInAnyOrderElementsOf(open.keySet());
    }

    @Property(seed = "12", tries = 300)
    void noConditionThatLastsGoesWithoutARaise(@ForAll("steps") List<Step> steps) {
        play(steps, true);
        Map<String, Instant> warmSince = new HashMap<>();
        for (Seen poll : seen) {
            if (Boolean.TRUE.equals(poll.leak())) {
                assertThat(wasOpen(poll.name() + "/cable1Leak", poll.time()))
                        .as("%s", poll)
                        .isTrue();
            }
            // A restart begins a hold time anew.
            warmSince
                    .values()
                    .removeIf(since -> restarts.stream().anyMatch(at -> at.isAfter(since) && !at.isAfter(poll.time())));
            if (poll.degrees() != null && poll.degrees() <= 27) {
                warmSince.remove(poll.name());
            } else if (poll.degrees() != null) {
                Instant since = warmSince.computeIfAbsent(poll.name(), name -> poll.time());
                if (!poll.time().isBefore(since.plus(Rig.WARM.policy().holdFor()))) {
                    assertThat(wasOpen(poll.name() + "/too-warm", poll.time()))
                            .as("%s", poll)
                            .isTrue();
                }
            }
        }
    }

    @Property(seed = "13", tries = 300)
    void nothingIsClearedByAFailure(@ForAll("steps") List<Step> steps, @ForAll boolean patient) {
        rig.clearAfter = Duration.ofSeconds(patient ? 2 : 0);
        play(steps, false);
        for (AlarmEvent event : rig.events) {
            if (event.event().equals(AlarmEvent.CLEARED)) {
                Seen cause = seen.stream()
                        .filter(poll -> poll.time().equals(event.time()))
                        .findFirst()
                        .orElseThrow();
                switch (event.alarm()) {
                    case "cable1Leak" -> assertThat(cause.leak()).isFalse();
                    case "too-warm" -> assertThat(cause.degrees()).isLessThanOrEqualTo(26);
                    default -> assertThat(cause.failed()).isFalse();
                }
                if (event.address() != null) {
                    assertThat(event.name()).isEqualTo(cause.name());
                }
            }
        }
    }

    private boolean wasOpen(String id, Instant time) {
        return rig.events.stream()
                .filter(event -> event.id().equals(id) && !event.time().isAfter(time))
                .reduce((earlier, later) -> later)
                .filter(event -> !event.event().equals(AlarmEvent.CLEARED))
                .isPresent();
    }

    /** With {@code losesNothing}, the route recovers before a restart and before the backlog of an id can overflow. */
    private void play(List<Step> steps, boolean losesNothing) {
        rig.restart();
        int played = 0;
        for (Step step : steps) {
            if (losesNothing && (step.kind() == Kind.RESTART || ++played % WaitingEvents.MOST == 0)) {
                recover();
            }
            play(step);
        }
        recover();
    }

    private void play(Step step) {
        int address = step.address();
        String name = address == 2 ? "under-floor" : "ceiling";
        switch (step.kind()) {
            case POLL -> {
                Object leak = LEAKS.get(step.leak());
                Object degrees = DEGREES.get(step.degrees());
                seen.add(new Seen(
                        rig.now(),
                        name,
                        false,
                        leak instanceof Boolean known ? known : null,
                        degrees instanceof Double known ? known : null));
                rig.poll(address, leak, DISTANCES.get(step.distance()), degrees);
            }
            case MISS, OFFLINE -> {
                seen.add(new Seen(rig.now(), name, true, null, null));
                rig.fail(
                        step.kind() == Kind.MISS ? Reading.PARTIAL : Reading.OFFLINE,
                        new NoReplyException(Rig.PORT, address, "no reply"));
            }
            case LINE_DOWN -> {
                seen.add(new Seen(rig.now(), "hall-b", true, null, null));
                rig.lineDown(address);
            }
            case ROUTE_FAILS -> rig.route = event -> false;
            case ROUTE_REFUSES_CLEARED -> rig.route = event -> !event.event().equals(AlarmEvent.CLEARED);
            case ROUTE_WORKS -> rig.route = event -> true;
            case RESTART -> {
                restarts.add(rig.now());
                rig.restart();
            }
        }
    }

    private void recover() {
        rig.recover();
        assertThat(rig.alarms.delivery.waiting()).isEmpty();
    }
}
