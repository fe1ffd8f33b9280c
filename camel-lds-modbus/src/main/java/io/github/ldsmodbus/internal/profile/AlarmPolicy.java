package io.github.ldsmodbus.internal.profile;

import io.github.ldsmodbus.internal.text.Durations;
import io.github.ldsmodbus.internal.text.Fields;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How any alarm is told, whatever its condition.
 *
 * @param ownSeverity null for that of its kind
 * @param holdFor how long the condition must last before the alarm is raised, or null
 * @param clearAfter how long it must be gone, or null for the route's
 */
public record AlarmPolicy(
        AlarmKind kind,
        @Nullable Severity ownSeverity,
        @Nullable Duration holdFor,
        @Nullable Duration clearAfter) {

    public static AlarmPolicy of(AlarmKind kind) {
        return new AlarmPolicy(kind, null, null, null);
    }

    public Severity severity() {
        return ownSeverity != null ? ownSeverity : kind.usualSeverity;
    }

    /** This policy with what the keys say. */
    AlarmPolicy with(Fields fields) {
        return new AlarmPolicy(
                fields.word("kind", AlarmKind.class).orElse(kind),
                fields.word("severity", Severity.class).orElse(ownSeverity),
                fields.get("for", Durations::parse).orElse(holdFor),
                fields.get("clearAfter", Durations::parse).orElse(clearAfter));
    }

    /** This policy, and the other where this says nothing. */
    public AlarmPolicy over(AlarmPolicy other) {
        // Most of a large site's devices say nothing, and can share one.
        return equals(other)
                ? this
                : new AlarmPolicy(
                        kind,
                        ownSeverity != null ? ownSeverity : other.ownSeverity,
                        holdFor != null ? holdFor : other.holdFor,
                        clearAfter != null ? clearAfter : other.clearAfter);
    }
}
