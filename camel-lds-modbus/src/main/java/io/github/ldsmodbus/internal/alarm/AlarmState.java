package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.profile.AlarmPolicy;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import org.jspecify.annotations.Nullable;

/**
 * One alarm at one moment.
 *
 * @param rule null for an alarm that is built in
 * @param present whether the last poll found its condition; null if it could not tell
 * @param open as a raised event, whether delivered or not; null while it is closed
 * @param location the latest that is known, while it is open or present
 */
public record AlarmState(
        String name,
        AlarmPolicy policy,
        @Nullable AlarmRule rule,
        @Nullable Boolean present,
        @Nullable AlarmEvent open,
        @Nullable Number location) {

    public boolean isPresent() {
        return Boolean.TRUE.equals(present);
    }

    /** This alarm when its polls have ceased. */
    public AlarmState outdated() {
        return new AlarmState(name, policy, rule, null, open, location);
    }
}
