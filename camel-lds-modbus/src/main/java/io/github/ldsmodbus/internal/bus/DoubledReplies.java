package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.link.Attempt;
import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Keeps the second copy of a doubled reply from answering another request. Only a reply that equals one of the device's
 * last can be such a copy, so that one is not believed until the request has been made again.
 */
final class DoubledReplies {

    /** How late a second copy may be. */
    private static final long WINDOW = MILLISECONDS.toNanos(100);

    private static final int MOST = 16;

    /** With {@code unsettled}, the next reply of this shape may yet be for this request, whatever it holds. */
    private record Taken(Request request, Reply reply, Frame frame, long until, boolean unsettled) {

        /** The true reply that an unsettled one leaves to come may be doubled in its turn. */
        boolean isOver(long sentAt) {
            return sentAt > until + (unsettled ? 2 * WINDOW : 0);
        }
    }

    private final Deque<Taken> recent = new ArrayDeque<>();

    /** Whether this reply may be a copy of the reply to another request. */
    boolean isSuspect(Request request, Reply reply, long sentAt) {
        for (Taken taken : recent) {
            if (!taken.isOver(sentAt)
                    && taken.reply().equals(reply)
                    && !taken.request().equals(request)) {
                return true;
            }
        }
        return false;
    }

    /** Whether these bytes may be a damaged copy of an earlier reply. */
    boolean mayBeCopy(Frame damaged, long sentAt) {
        return recent.stream().anyMatch(taken -> !taken.isOver(sentAt) && damaged.isDamaged(taken.frame()));
    }

    void taken(Transaction transaction, Attempt.Replied replied, ReplyGuard.Times when) {
        Request request = transaction.request;
        long sentAt = when.sentAt();
        Reply reply = replied.reply();
        recent.removeIf(taken -> taken.isOver(sentAt));
        // A write cannot be made again to test a refusal. A repeated read may have got a copy, and be one reply behind.
        boolean unsettled = !request.isRead() && reply instanceof Reply.Refused;
        for (Taken taken : recent) {
            unsettled |= request.isRead()
                    && taken.until() >= sentAt
                    && taken.request().equals(request)
                    && (taken.unsettled() || taken.reply().equals(reply));
        }
        if (recent.size() == MOST) {
            recent.removeFirst();
        }
        // A pause of the JVM can make a reply seem to have taken any time.
        long latency = Math.min(when.latency(), transaction.timing.replyWindow());
        recent.addLast(new Taken(request, reply, replied.frame(), when.endedAt() + WINDOW + latency, unsettled));
    }

    /** When a request may go out without meeting a reply that could not be told from its own. */
    long opensFor(Request request) {
        long time = 0;
        for (Taken taken : recent) {
            boolean same = request.isRead() && request.equals(taken.request());
            time = taken.unsettled() && !same && request.looksLike(taken.request()) ? taken.until() + 1 : time;
        }
        return time;
    }
}
