package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.profile.Severity;
import org.jspecify.annotations.Nullable;

/**
 * An event on its way to the route.
 *
 * @param state that of the alarm after it, or null if that is closed
 * @param severity the alarm's own, which a tag may hide in the event
 * @param routine whether it is a reminder by the clock, which tells nothing that a poll saw
 * @param nanos when it was made, or 0 if that was before the route started
 */
record Change(AlarmEvent event, @Nullable OpenAlarm state, Severity severity, boolean routine, long nanos) {
    boolean is(String what) {
        return event.event().equals(what);
    }
}
