package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.List;

/** {@code emit=alarms} for all of a route's devices. Alarms are found whatever the route does; only their events wait. */
final class AlarmSlot extends ResultSlot {
    private static final long NEVER = Long.MAX_VALUE;

    final Alarms alarms;
    /** Time stands still for a route that is being stopped or suspended, so that a failing pager does not hold that up. */
    private volatile long finishingSince = NEVER;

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

    /** Retries and reminders fall due by time alone. */
    void tick() {
        if (!isHeld() && alarms.isDue(now())) {
            post();
        }
    }

    /** While this is on, the events that are due get a last try, even if the consumer is suspended. */
    void finish(boolean on) {
        finishingSince = on ? now() : NEVER;
        tick();
    }

    @Override
    boolean sendNext() {
        return !isHeld()
                && alarms.deliverNext(event -> mailbox.send(message -> ReadingMessages.fill(message, event)), now());
    }

    private boolean isHeld() {
        return mailbox.isSuspended() && finishingSince == NEVER;
    }

    private long now() {
        return Math.min(mailbox.clock.nanos(), finishingSince);
    }

    @Override
    List<?> abandon() {
        alarms.abandon();
        return List.of();
    }
}
