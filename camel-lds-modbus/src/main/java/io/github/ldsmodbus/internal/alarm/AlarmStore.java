package io.github.ldsmodbus.internal.alarm;

import java.io.IOException;
import java.util.Collection;

/** Where the state of one route's alarms outlives the process. One thread at a time uses it. Its text names it in the log. */
public interface AlarmStore {
    /** What is stored of these ids, and of any others that it knows. To be called once, first. */
    Collection<Stored> load(Collection<String> ids);

    /** Also called with nothing, about once a second. After a failure, the same ids come again. */
    void save(Collection<Stored> changed) throws IOException;

    /** Whether {@link #load} gives back the events that were waiting. */
    boolean keepsEvents();
}
