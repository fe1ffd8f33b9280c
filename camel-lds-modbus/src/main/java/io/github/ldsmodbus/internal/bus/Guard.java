package io.github.ldsmodbus.internal.bus;

import org.jspecify.annotations.Nullable;

/**
 * Keeps a late reply from answering the wrong request. RTU has no transaction id, so while one address owes a reply it
 * gets no request but the retry of the one that it owes.
 */
final class Guard {

    private @Nullable Transaction owed;
    private int replies;
    /** When the device may have started on the last reply that it owes. */
    private volatile long since;
    /** How long after that the reply may come; 0 if none was ever owed. */
    private volatile long window;

    /** When a transaction may be sent. It goes by its own patience too, since the last may have been a hasty scan's. */
    long opensFor(@Nullable Transaction transaction) {
        if (transaction == null || window == 0) {
            return since + window;
        }
        return transaction == owed ? 0 : since + Math.max(window, windowOf(transaction));
    }

    private static long windowOf(Transaction transaction) {
        return transaction.timing.timeout().toNanos()
                + transaction.timing.guardTime().toNanos();
    }

    /** Notes a try that ended at {@code now}, with or without a reply. */
    void tried(Transaction transaction, boolean replied, long now) {
        if (transaction != owed) {
            replies = 0;
            if (replied) {
                return;
            }
            owed = transaction;
            window = windowOf(transaction);
        }
        if (replied) {
            // That may have been the first try's reply, with the retry's own still to come.
            since = now;
        } else {
            replies++;
            since = Math.max(since, now - transaction.timing.timeout().toNanos());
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
            since = now;
        }
        return true;
    }

    void inherit(Guard earlier) {
        since = earlier.since;
        window = earlier.window;
    }
}
