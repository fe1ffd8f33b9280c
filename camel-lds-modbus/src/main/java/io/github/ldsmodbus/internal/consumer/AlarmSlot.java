package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.poll.Interim;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.List;

/** {@code emit=alarms} for all of a route's devices. Alarms are found whatever the route does; only their events wait. */
final class AlarmSlot extends ResultSlot {
    final Alarms alarms;

    AlarmSlot(Mailbox mailbox, Alarms alarms) {
        super(mailbox);
        this.alarms = alarms;
    }

    @Override
    void offer(PollResult result, long now) {
        if (alarms.accept(result.reading(), result.failure(), now) && !isHeld()) {
            post();
        }
    }

    void underWay(Interim interim, long now) {
        if (alarms.underWay(interim.soFar(), interim.ahead(), now) && !isHeld()) {
            post();
        }
    }

    /** Retries, reminders and the alarms of polls that drag on fall due by time alone. */
    void tick() {
        if (!isHeld() && alarms.isDue(mailbox.dueBy())) {
            post();
        }
    }

    @Override
    boolean sendNext() {
        return !isHeld()
                && alarms.deliverNext(
                        event -> mailbox.send(message -> ReadingMessages.fill(message, event)), mailbox.dueBy());
    }

    private boolean isHeld() {
        return mailbox.isSuspended() && !mailbox.isFinishing();
    }

    @Override
    List<?> abandon() {
        alarms.abandon();
        return List.of();
    }
}
