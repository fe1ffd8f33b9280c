package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the second copy of a doubled reply from answering another request. Only a frame that is byte for byte a recent
 * reply can be such a copy. Waiting after every reply would be safest and slowest, so that is kept for a device that has
 * been seen to double; for any other, a frame that may be a copy is held until a truer one has had time to come.
 */
final class RecentReplies {
    /** How late a second copy may be. */
    private static final long WINDOW = MILLISECONDS.toNanos(100);
    /** A USB adapter's latency timer, and a little. */
    private static final long MARGIN = MILLISECONDS.toNanos(20);

    private static final long JITTER = MILLISECONDS.toNanos(3);
    private static final long LONG_HOLD = MILLISECONDS.toNanos(500);
    private static final long DISTRUST = MINUTES.toNanos(10);
    private static final int MOST = 64;
    /** So many replies in a row that take their time on the wire show that the line is no faster than its settings. */
    private static final int PACED_PROOF = 16;

    private static final class Entry {
        private final Request request;
        private final Frame frame;
        private final long time;
        private final long latency;
        /** Until then the true reply to this request may still come. */
        private long doubtUntil;

        private boolean copied;

        Entry(Request request, Frame frame, long time, long latency) {
            this.request = request;
            this.frame = frame;
            this.time = time;
            this.latency = latency;
        }
    }

    private final Deque<Entry> entries = new ArrayDeque<>();
    /** By address, until when it counts as one that doubles. */
    private final Map<Integer, Long> doubling = new HashMap<>();
    /** Data that different registers have truly held, such as zeros. */
    private final Deque<String> commonData = new ArrayDeque<>();

    private long sentAt;
    private int pacedReplies;

    /** When a request may go out without meeting what belongs to an earlier one. */
    long clearFor(Request request) {
        long time = 0;
        for (Entry entry : entries) {
            if (entry.request.address() == request.address()) {
                time = Math.max(time, entry.request.equals(request) ? 0 : entry.doubtUntil);
                time = Math.max(time, !entry.copied && doubles(entry) ? entry.time + WINDOW + 1 : 0);
            }
        }
        return time;
    }

    private boolean doubles(Entry entry) {
        return doubling.getOrDefault(entry.request.address(), 0L) > entry.time;
    }

    void sent(long now) {
        sentAt = now;
        entries.removeIf(entry -> Math.max(entry.time + WINDOW, entry.doubtUntil) < now);
    }

    /** Notes a frame that answered nothing. If it is a copy, no other copy of that reply will come. */
    void discarded(Frame frame, long now) {
        originals(frame).stream().findFirst().ifPresent(entry -> {
            entry.copied = true;
            // A copy that the silence before the next request swallows is harmless.
            if (entry.time <= sentAt || doubles(entry)) {
                doubling.put(entry.request.address(), now + DISTRUST);
            }
        });
    }

    private List<Entry> originals(Frame frame) {
        List<Entry> originals = new ArrayList<>(0);
        for (Entry entry : entries) {
            if (!entry.copied && entry.time + WINDOW >= sentAt && entry.frame.equals(frame)) {
                originals.add(entry);
            }
        }
        return originals;
    }

    boolean mayBeCopy(Frame frame) {
        return !originals(frame).isEmpty();
    }

    /**
     * Whether a frame repeats a recent one, and came sooner than a request and its reply can cross the wire. That proves
     * something only on a line whose replies do take that long.
     */
    boolean isCopy(Frame frame, long now, long wireNanos) {
        if (now - sentAt >= wireNanos) {
            pacedReplies = Math.min(pacedReplies + 1, PACED_PROOF);
            return false;
        }
        boolean copy = pacedReplies == PACED_PROOF && mayBeCopy(frame);
        pacedReplies = copy ? pacedReplies : 0;
        return copy;
    }

    /** Until when to listen for a truer reply than this frame, or 0 to take it now. */
    long holdUntil(Request request, Frame frame, long now, long deadline) {
        long until = 0;
        for (Entry entry : originals(frame)) {
            boolean repeated = entry.request.equals(request);
            // A device repeats itself at every poll. That is taken on trust if it comes no sooner than usual.
            if (!repeated || now - sentAt + JITTER < entry.latency) {
                until = Math.max(until, settled(entry, now));
            }
            // This register may be a slower one.
            if (!repeated && !commonData.contains(frame.data())) {
                until = Math.max(until, Math.min(deadline, now + LONG_HOLD));
            }
        }
        return until;
    }

    private long settled(Entry entry, long now) {
        return now + Math.max(entry.latency, now - sentAt) + MARGIN;
    }

    /** Notes the reply that was taken, and when it came. */
    void taken(Request request, Frame frame, long time) {
        Entry taken = new Entry(request, frame, time, time - sentAt);
        for (Entry entry : entries) {
            boolean same = !entry.copied && entry.frame.equals(frame);
            // Once a copy has been taken, every later reply to that request may be one behind.
            if (entry.request.equals(request) && (same || entry.doubtUntil > sentAt)) {
                taken.doubtUntil = Math.max(taken.doubtUntil, settled(entry, time));
            } else if (same && !commonData.contains(frame.data())) {
                append(commonData, frame.data());
            }
        }
        append(entries, taken);
    }

    private static <T> void append(Deque<T> bounded, T item) {
        if (bounded.size() == MOST) {
            bounded.removeFirst();
        }
        bounded.addLast(item);
    }
}
