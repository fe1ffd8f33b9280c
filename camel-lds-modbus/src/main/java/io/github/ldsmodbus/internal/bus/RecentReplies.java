package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Keeps the second copy of a doubled reply from answering the next request. Only a reply that is byte for byte a recent
 * one can be such a copy; if it is, the true reply follows it within the device's usual time.
 */
final class RecentReplies {

    /** How late a second copy may be. */
    private static final long WINDOW = MILLISECONDS.toNanos(100);

    /** A USB adapter's latency timer, and a little. */
    private static final long MARGIN = MILLISECONDS.toNanos(20);

    private static final long JITTER = MILLISECONDS.toNanos(3);
    private static final int MOST = 64;
    /** So many replies in a row that take their time on the wire show that the line is no faster than its settings. */
    private static final int PACED_PROOF = 16;

    /** While {@code doubtUntil} has not passed, the true reply to this request may still come. */
    private record Entry(Request request, Frame frame, long time, long latency, long doubtUntil) {}

    private final Deque<Entry> entries = new ArrayDeque<>();
    private int pacedReplies;

    /** When a request may go out without meeting the true reply to a different one. */
    long clearFor(Request request) {
        long time = 0;
        for (Entry entry : entries) {
            if (entry.request().address() == request.address()
                    && !entry.request().equals(request)) {
                time = Math.max(time, entry.doubtUntil());
            }
        }
        return time;
    }

    /**
     * Whether a frame repeats a recent one, and came sooner than a request and its reply can cross the wire. That proves
     * something only on a line whose replies do take that long.
     */
    boolean isCopy(Frame frame, long sentAt, long now, long wireNanos) {
        if (now - sentAt >= wireNanos) {
            pacedReplies = Math.min(pacedReplies + 1, PACED_PROOF);
            return false;
        }
        boolean copy = pacedReplies == PACED_PROOF
                && entries.stream().anyMatch(entry -> entry.frame().equals(frame) && entry.time() + WINDOW >= sentAt);
        pacedReplies = copy ? pacedReplies : 0;
        return copy;
    }

    /** Notes a reply. Gives the time until which to listen for a truer one, or 0 to accept it now. */
    long judge(Request request, Frame frame, long sentAt, long now) {
        entries.removeIf(entry -> Math.max(entry.time() + WINDOW, entry.doubtUntil()) < sentAt);
        long latency = now - sentAt;
        long listenUntil = 0;
        long doubtUntil = 0;
        for (Entry entry : entries) {
            long settled = now + Math.max(entry.latency(), latency) + MARGIN;
            // Once a copy has been taken, every later reply to that request may be one behind.
            if (entry.request().equals(request) && (entry.frame().equals(frame) || entry.doubtUntil() > sentAt)) {
                doubtUntil = Math.max(doubtUntil, settled);
            }
            // A device repeats itself at every poll. That is taken on trust if it comes no sooner than usual.
            if (entry.frame().equals(frame)
                    && (!entry.request().equals(request) || latency + JITTER < entry.latency())) {
                listenUntil = Math.max(listenUntil, settled);
            }
        }
        if (entries.size() == MOST) {
            entries.removeFirst();
        }
        entries.addLast(new Entry(request, frame, now, latency, doubtUntil));
        return listenUntil;
    }
}
