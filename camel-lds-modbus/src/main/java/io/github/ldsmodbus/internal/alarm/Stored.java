package io.github.ldsmodbus.internal.alarm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a restart must know of one id.
 *
 * @param told the alarm as the route last took it, or null if that is closed
 * @param waiting the events since, in order
 */
public record Stored(String id, @Nullable OpenAlarm told, List<Change> waiting) {

    /** The alarm as polls last showed it, or null if that is closed. */
    @Nullable
    OpenAlarm state() {
        return waiting.isEmpty() ? told : waiting.get(waiting.size() - 1).state();
    }

    boolean isEmpty() {
        return told == null && waiting.isEmpty();
    }
}
