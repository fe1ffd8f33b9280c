package io.github.ldsmodbus.internal.alarm;

import static java.util.Objects.requireNonNullElse;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmPolicy;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.text.Choices;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one id. Each poll says that its condition is present, absent or unknown.
 *
 * <p>Doubt counts towards an alarm. Unknown time counts for the hold time, so that a flaky device cannot keep a lasting
 * condition quiet, and it does not count for {@code clearAfter}. Only a poll that knows raises or clears.
 */
final class Alarm {
    /** What a route gives all its alarms. They are {@code told} if it takes their events. */
    record Shared(Duration clearAfter, boolean told, Consumer<Change> out) {}

    final Source source;

    private final String name;

    private final Wording wording;
    private final List<Zone> zones;
    private final AlarmPolicy policy;
    private final Shared shared;

    private @Nullable OpenAlarm open;
    /** It was open before the route started, and no poll has shown since that it still is. */
    private boolean unconfirmed;

    /** Null until it is first needed, which for most alarms is never. */
    private @Nullable Drift drift;

    // What the last poll showed.
    private @Nullable Boolean isPresent;
    private @Nullable Location seenAt;
    private @Nullable Sample last;

    private @Nullable Instant lastSentTime;
    private @Nullable Long lastSentNanos;

    // The condition is present, and its hold time is running.
    private @Nullable Instant firstSeen;
    private long firstSeenNanos;

    // The condition is absent, and clearAfter is running.
    private @Nullable Long lastAbsentNanos;
    private Duration absentFor = Duration.ZERO;

    Alarm(Source source, String name, Wording wording, List<Zone> zones, AlarmPolicy policy, Shared shared) {
        this.source = source;
        this.name = name;

        this.wording = wording;
        this.zones = zones;
        this.policy = policy;
        this.shared = shared;
    }

    String id() {
        return source.id(name);
    }

    boolean isTold() {
        return shared.told();
    }

    boolean isOpen() {
        return open != null;
    }

    void restore(OpenAlarm stored) {
        open = stored;
        unconfirmed = true;
    }

    /** Goes on where the alarm of this id stood before its site was read again. */
    void takeOver(Alarm old, Instant time, long nanos) {
        open = old.open;
        unconfirmed = old.unconfirmed;
        drift = old.drift;
        isPresent = old.isPresent;
        seenAt = old.seenAt;
        last = old.last;
        lastSentTime = old.lastSentTime;
        lastSentNanos = old.lastSentNanos;
        firstSeen = old.firstSeen;
        firstSeenNanos = old.firstSeenNanos;
        lastAbsentNanos = old.lastAbsentNanos;
        absentFor = old.absentFor;
        Location sent = open == null ? null : open.location();
        if (open != null && sent != null && !Objects.equals(sent.zone(zones), sent.zone(old.zones))) {
            send(AlarmEvent.UPDATED, open, false, time, nanos);
        }
    }

    /** It is watched no more, so no poll would ever end it. */
    void withdraw(String why, Instant time, long nanos) {
        if (open != null) {
            Alarm ending = new Alarm(source, name, new Wording.Withdrawn(wording, why), zones, policy, shared);
            ending.last = last;
            ending.send(AlarmEvent.CLEARED, open, false, time, nanos);
        }
    }

    void present(Sample sample, @Nullable Location location, Instant time, long nanos) {
        isPresent = true;
        seenAt = location;
        last = sample;
        lastAbsentNanos = null;
        absentFor = Duration.ZERO;
        if (open != null) {
            OpenAlarm state = open;
            drift = drift == null ? new Drift() : drift;
            if (location != null && drift.hasMoved(state.location(), location, zones, nanos)) {
                state = new OpenAlarm(state.since(), location);
                send(AlarmEvent.UPDATED, state, false, time, nanos);
            }
            if (unconfirmed) {
                // The pager may have been told otherwise since, by another node or just before a crash.
                unconfirmed = false;
                send(AlarmEvent.REMINDER, state, false, time, nanos);
            }
            return;
        }
        Instant since = firstSeen;
        if (since == null) {
            since = time;
            firstSeen = time;
            firstSeenNanos = nanos;
        }
        if (Duration.ofNanos(nanos - firstSeenNanos).compareTo(requireNonNullElse(policy.holdFor(), Duration.ZERO))
                >= 0) {
            firstSeen = null;
            unconfirmed = false;
            drift = null;
            send(AlarmEvent.RAISED, new OpenAlarm(since, location), false, time, nanos);
        }
    }

    /** Most polls find this, and then store nothing: each new object that an alarm keeps is work for the collector. */
    private boolean isQuiet() {
        return open == null && Boolean.FALSE.equals(isPresent);
    }

    void absent(Sample sample, Instant time, long nanos) {
        if (isQuiet()) {
            return;
        }
        isPresent = false;
        seenAt = null;
        last = sample;
        firstSeen = null;
        OpenAlarm ending = open;
        if (ending == null) {
            return;
        }
        countAbsence(nanos);
        if (absentFor.compareTo(requireNonNullElse(policy.clearAfter(), shared.clearAfter())) >= 0) {
            send(AlarmEvent.CLEARED, ending, false, time, nanos);
        } else {
            lastAbsentNanos = nanos;
        }
    }

    void unknown(long nanos) {
        isPresent = null;
        seenAt = null;
        countAbsence(nanos);
    }

    void failing(@Nullable String cause, Instant time, long nanos) {
        present(new Sample(name, true, null, cause), null, time, nanos);
    }

    void working(Instant time, long nanos) {
        if (!isQuiet()) {
            absent(new Sample(name, false, null, null), time, nanos);
        }
    }

    /** Sends a reminder if the last event is this old. After a restart, the wait begins with the first call. */
    void remindAfter(Duration interval, Instant time, long nanos) {
        if (open == null) {
            return;
        }
        if (lastSentNanos == null) {
            lastSentNanos = nanos;
        } else if (Duration.ofNanos(nanos - lastSentNanos).compareTo(interval) >= 0) {
            send(AlarmEvent.REMINDER, open, true, time, nanos);
        }
    }

    /** This alarm as it stands, as a raised event, or null when it is closed. */
    @Nullable
    AlarmEvent current() {
        return open == null ? null : event(AlarmEvent.RAISED, open, lastSentTime == null ? open.since() : lastSentTime);
    }

    AlarmState state(@Nullable AlarmRule rule) {
        Location location = seenAt != null || open == null ? seenAt : open.location();
        return new AlarmState(name, policy, rule, isPresent, current(), location == null ? null : location.distance());
    }

    private void countAbsence(long nanos) {
        if (lastAbsentNanos != null) {
            absentFor = absentFor.plusNanos(Math.max(0, nanos - lastAbsentNanos));
            lastAbsentNanos = null;
        }
    }

    private void send(String what, OpenAlarm state, boolean routine, Instant time, long nanos) {
        open = what.equals(AlarmEvent.CLEARED) ? null : state;
        lastSentTime = time;
        lastSentNanos = nanos;
        shared.out().accept(new Change(event(what, state, time), open, policy.severity(), routine, nanos));
    }

    private AlarmEvent event(String what, OpenAlarm state, Instant time) {
        Location location = state.location();
        String zone = location == null ? null : location.zone(zones);
        String place = Wording.place(location, zone);
        String text = switch (what) {
            case AlarmEvent.CLEARED -> wording.cleared(source, last, place);
            case AlarmEvent.REMINDER -> "Still open: " + wording.active(source, last, place);
            default -> wording.active(source, last, place);
        };
        return new AlarmEvent(
                        time,
                        what,
                        id(),
                        name,
                        state.since(),
                        source.name(),
                        source.port(),
                        source.device(),
                        source.address(),
                        last == null ? null : last.value(),
                        location == null ? null : location.distance(),
                        zone,
                        text,
                        source.tags())
                .with(Choices.word(policy.kind()), Choices.word(policy.severity()));
    }
}
