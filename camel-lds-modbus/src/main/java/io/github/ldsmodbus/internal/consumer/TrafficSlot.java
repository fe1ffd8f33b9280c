package io.github.ldsmodbus.internal.consumer;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** {@code sniff=true} with no device. Traffic is a record and no state, so a newer message does not stand for an older one. */
final class TrafficSlot extends Mailbox.Slot {
    private static final int MOST_WAITING = 10_000;

    private final Queue<Object> rows = new ArrayBlockingQueue<>(MOST_WAITING);

    TrafficSlot(Mailbox mailbox) {
        super(mailbox);
    }

    void offer(Object row) {
        if (!mailbox.isSuspended() && !rows.offer(row)) {
            mailbox.warnOnce("The route from {} is " + MOST_WAITING + " messages behind, so new ones are dropped.");
        }
        post();
    }

    @Override
    boolean sendNext() {
        Object row = rows.poll();
        if (row != null) {
            mailbox.send(message -> message.setBody(row));
        }
        return !rows.isEmpty();
    }

    @Override
    List<?> abandon() {
        return List.copyOf(rows);
    }
}
