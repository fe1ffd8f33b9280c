package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.poll.Interim;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.List;
import java.util.stream.LongStream;

/** {@code emit=alarms} for all of a route's devices. Alarms are found whatever the route does; only their events wait. */
final class AlarmSlot extends ResultSlot {
    private final Alarms alarms;

    AlarmSlot(Mailbox mailbox, Alarms alarms) {
        super(mailbox);
        this.alarms = alarms;
    }

    @Override
    void offer(PollResult result, long now) {

        postIfDue();
    }

    void underWay(Interim interim, long now) {
        alarms.underWay(interim.soFar(), interim.ahead(), now);
        postIfDue();
    }

    /** Retries, reminders and the alarms of polls that drag on fall due by time alone. */
    void tick() {
        alarms.tick(mailbox.dueBy());
        postIfDue();
    }

    /** Camel has begun to stop the route, and nothing should wait any longer. */
    void finish() {
        alarms.raiseWhatWasSeen();
        alarms.delivery.hurry(mailbox.dueBy());
    }

    private void postIfDue() {
        if (!isHeld() && alarms.delivery.isDue(mailbox.dueBy())) {
            post();
        }
    }

    @Override
    boolean sendNext() {
        return !isHeld()
                && alarms.delivery.sendNext(
                        event -> mailbox.sendOrThrow(message -> ReadingMessages.fill(message, event)), mailbox::dueBy);
    }

    @Override
    LongStream waitingSince() {
        return alarms.delivery.waitingSince();
    }

    private boolean isHeld() {
        return mailbox.isSuspended() && !mailbox.isFinishing();
    }

    @Override
    List<?> abandon() {
        alarms.raiseWhatWasSeen();
        alarms.delivery.close();
        return List.of();
    }
}
