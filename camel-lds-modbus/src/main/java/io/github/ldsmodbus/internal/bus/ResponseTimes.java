package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.link.Patience;
import io.github.ldsmodbus.internal.link.Timing;
import java.util.HashMap;
import java.util.Map;

/** How long one device takes over its replies, as measured. No speed of a wire comes into it: a gateway's is unknown. */
final class ResponseTimes {

    /** No gateway has given up on its serial side, and asked again, this soon. A link that takes longer is a distant one. */
    static final long PROMPT = MILLISECONDS.toNanos(100);

    /** What usually holds for a reply: it takes from {@code least} to {@code margin} more. */
    record Range(long least, long margin) {
        boolean isSlow(long latency) {
            return latency > Math.max(PROMPT, least + margin);
        }

        /** Whether the reply took the usual time, of a device that had been left alone for longer than that. */
        boolean isInStep(long latency, long pause) {
            return Math.abs(latency - least) <= margin && pause > least + margin;
        }
    }

    /** Over all replies on the line. */
    private final UsualTime link;

    /** By size, and by whether the request came on the heels of another: some gateways pause between two. */
    private final Map<Integer, UsualTime> byKind = new HashMap<>(4);

    /** It rises at once and falls slowly. */
    private long slowest;

    ResponseTimes(UsualTime link) {
        this.link = link;
    }

    /** Notes a reply, and gives what is usual for such a one. See {@link UsualTime#add} for {@code sure}. */
    Range add(int size, boolean onHeels, long latency, boolean sure) {
        int kind = 2 * size + (onHeels ? 1 : 0);
        UsualTime own = byKind.computeIfAbsent(kind, key -> new UsualTime());
        own.add(latency, sure);
        link.add(latency, sure);
        if (own.isKnown()) {
            return new Range(own.least(), own.margin());
        }
        UsualTime sibling = byKind.get(kind ^ 1);
        return new Range((sibling != null && sibling.isKnown() ? sibling : link).least(), UsualTime.WIDEST);
    }

    /** Notes how long a reply took, whether or not it was still waited for. */
    void took(long latency) {
        slowest = Math.max(latency, slowest - (slowest - latency) / 32);
    }

    /**
     * A try waits {@code timeout}, beyond the time that a distant link takes. For a device that has lately taken
     * longer it waits longer, but for no more than all its tries would have together.
     */
    Patience patienceFor(Transaction transaction, boolean socket) {
        Timing timing = transaction.timing;
        long usual = slowest + slowest / 4;
        long distance = socket && link.least() > PROMPT ? link.least() : 0;
        long reply = Math.max(timing.timeout().toNanos() + distance, usual);
        return new Patience(
                Math.min(reply, Math.min(timing.allTries(), timing.replyWindow())),
                usual,
                timing.replyWindow(),
                transaction.queues());
    }
}
