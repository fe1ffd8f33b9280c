package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.profile.Severity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The events of one id that the route has not taken, in order and within a bound. */
final class WaitingEvents {
    static final int MOST = 16;

    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    final List<Change> changes = new ArrayList<>();
    private boolean overflowed;
    private @Nullable Change takenAhead;

    void add(Change change) {
        while (!changes.isEmpty() && outdates(change, changes.get(changes.size() - 1))) {
            changes.remove(changes.size() - 1);
        }
        changes.add(change);
        if (changes.size() > MOST) {
            dropAnEpisode(change.event().id());
        }
    }

    /** A reminder after a restart may be all that the pager hears of a leak, so only a later "open" replaces it. */
    private static boolean outdates(Change next, Change previous) {
        return previous.routine()
                || (previous.is(AlarmEvent.REMINDER) && next.state() != null)
                || (previous.is(AlarmEvent.UPDATED) && next.is(AlarmEvent.UPDATED));
    }

    // An episode has at most four events, so a whole one follows the head. The oldest and the newest are kept.
    private void dropAnEpisode(String id) {
        int from = indexOf(AlarmEvent.CLEARED, indexOf(AlarmEvent.RAISED, 0)) + 1;
        changes.subList(from, indexOf(AlarmEvent.CLEARED, from) + 1).clear();
        if (!overflowed) {
            overflowed = true;
            LOG.warn(
                    "The alarm {} keeps coming and going while the route does not take its events. The first and the"
                            + " latest times are kept, and those between are dropped.",
                    id);
        }
    }

    private int indexOf(String what, int from) {
        int index = from;
        while (!changes.get(index).is(what)) {
            index++;
        }
        return index;
    }

    /** The latest critical raise, if it waits behind another event and the route has not had it out of turn. */
    @Nullable
    Change heldBack() {
        for (int index = changes.size() - 1; index > 0; index--) {
            Change change = changes.get(index);
            if (change.is(AlarmEvent.RAISED)) {
                return change.severity() == Severity.CRITICAL && !change.equals(takenAhead) ? change : null;
            }
        }
        return null;
    }

    /** It stays, since the events before it will undo what it told. */
    void takenAhead(Change change) {
        takenAhead = change;
    }

    @SuppressWarnings("ReferenceEquality") // A newer event may have replaced this one while the route had it.
    void taken(Change change) {
        if (changes.get(0) == change) {
            changes.remove(0);
        }
    }
}
