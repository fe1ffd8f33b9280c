package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.link.Patience;
import io.github.ldsmodbus.internal.link.Timing;
import java.util.HashMap;
import java.util.Map;

/** How long one device takes over its replies, as measured. No speed of a wire comes into it: a gateway's is unknown. */
final class ResponseTimes {

    /** No gateway has given up on its serial side, and asked again, this soon. */
    static final long PROMPT = MILLISECONDS.toNanos(100);

    /** A request this soon after the last meets all of a gateway's pause between two. */
    private static final long AT_ONCE = MILLISECONDS.toNanos(20);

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

    /** By size, and by whether the request followed another at once. */
    private final Map<Integer, UsualTime> byKind = new HashMap<>(4);

    private final UsualTime all = new UsualTime();

    ResponseTimes(UsualTime link) {
        this.link = link;
    }

    /**
     * Notes a reply. See {@link UsualTime#add} for {@code sure}.
     *
     * @param idle how long the line had been idle before the request
     */
    void add(int size, long idle, long latency, boolean sure) {
        byKind.computeIfAbsent(kindOf(size, idle), key -> new UsualTime()).add(latency, sure);
        link.add(latency, sure);
    }

    private static int kindOf(int size, long idle) {
        return 2 * size + (idle < AT_ONCE ? 1 : 0);
    }

    /** Until a kind of reply has been measured, it is judged by the nearest that has. */
    Range usual(int size, long idle) {
        int kind = kindOf(size, idle);
        UsualTime own = byKind.get(kind);
        if (own != null && own.isKnown()) {
            return new Range(own.least(), Math.max(own.margin(), idle < AT_ONCE ? 0 : UsualTime.WIDEST - idle));
        }
        UsualTime sibling = byKind.get(kind ^ 1);
        return new Range((sibling != null && sibling.isKnown() ? sibling : link).least(), UsualTime.WIDEST);
    }

    /** See {@link UsualTime#took}. */
    void took(long latency) {
        all.took(latency);
        link.took(latency);
    }

    /**
     * A try waits {@code timeout}. Where the device, or the network before it, has lately taken longer, it waits longer,
     * but for no more than all its tries would have together.
     */
    Patience patienceFor(Transaction transaction, boolean socket) {
        Timing timing = transaction.timing;
        long reply = Math.max(timing.timeout().toNanos(), Math.max(all.most(), socket ? link.most() : 0));
        return new Patience(
                Math.min(reply, Math.min(timing.allTries(), timing.replyWindow())),
                all.most(),
                timing.replyWindow(),
                transaction.stake());
    }
}
