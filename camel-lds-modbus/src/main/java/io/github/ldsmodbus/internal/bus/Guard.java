package io.github.ldsmodbus.internal.bus;

import org.jspecify.annotations.Nullable;

/**
 * Keeps a late reply from answering the wrong request. RTU has no transaction id, so while one address owes a reply it
 * gets no request but the retry of the one that it owes.
 */
final class Guard {

    private @Nullable Transaction owed;
    private int replies;
    private long window;
    private volatile long until;

    /** When a transaction may be sent. */
    long opensFor(@Nullable Transaction transaction) {
        return transaction != null && transaction == owed ? 0 : until;
    }

    /** Notes a try that ended at {@code now}, with or without a reply. */
    void tried(Transaction transaction, boolean replied, long now) {
        if (transaction != owed) {
            if (replied) {
                replies = 0;
                return;
            }
            owed = transaction;
            replies = 0;
            window = transaction
                    .timing
                    .timeout()
                    .plus(transaction.timing.guardTime())
                    .toNanos();
        }
        if (replied) {
            // That may have been the first try's reply, with the retry's own still to come.
            until = now + window;
        } else {
            replies++;
            until = Math.max(until, now + transaction.timing.guardTime().toNanos());
        }
    }

    /** Notes a frame from this address that nobody was waiting for. Tells whether it was a late reply. */
    boolean overheard(long now) {
        // Even after the guard has run out: an idle line is not read, so it may have come long before.
        if (replies == 0) {
            return false;
        }
        // A device that works through a queue starts on the next request only now.
        if (--replies > 0) {
            until = now + window;
        }
        return true;
    }

    void inherit(Guard earlier) {
        until = earlier.until;
    }
}
