package io.github.ldsmodbus.internal.poll;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.instrument.Span;
import io.github.ldsmodbus.internal.instrument.Target;
import io.github.ldsmodbus.internal.link.Outcome;
import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.internal.protocol.Request;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the blocks of one poll, and gets around those that fail. Silence belongs to the request first: a block that
 * fails is read in halves, and the device is given up only if other requests go unanswered too.
 */
final class BlockReader {

    /** A device that has answered, and then misses this many requests, is asked nothing more in that poll. */
    private static final int MOST_SILENCES = 3;

    private record Miss(Block block, Outcome outcome) {}

    private final Poller poller;
    private final Target target;
    private final Values values;
    private final long deadline;
    private final long nextPoll;
    private final Deque<Block> queue = new ArrayDeque<>();

    /** Blocks that were ignored last time. They go last, so that they cannot keep the others from being read. */
    private final Deque<Block> doubtful = new ArrayDeque<>();

    /** What failed before the device was heard. Until it is, that says nothing about these requests. */
    private final List<Miss> unexplained = new ArrayList<>();

    private final List<Span> triedInVain = new ArrayList<>(0);
    private final Set<Point> unread = new HashSet<>();
    private @Nullable Block asking;
    private boolean probing;
    private boolean mayRetryIgnored;
    private int silences;
    private @Nullable Instant answeredAt;
    private @Nullable Outcome failure;
    private @Nullable Decoded givenUp;

    /** After {@code deadline}, a device that has not answered is not looked for any further. */
    BlockReader(Poller poller, Values values, long deadline, long nextPoll) {
        this.poller = poller;
        this.target = poller.target;
        this.values = values;
        this.deadline = deadline;
        this.nextPoll = nextPoll;
        this.mayRetryIgnored = !poller.liveness.isLost();
    }

    /** Queues a block; or, while it is known to fail, its halves. Of those that cost a timeout, one a poll is tried. */
    void add(Block block, long now) {
        FailingBlocks.Failing failing = poller.failing.get(block);
        if (failing == null) {
            queue.add(block);
        } else if (!failing.backoff().isEstablished()) {
            (failing.ignored() ? doubtful : queue).add(block);
        } else if (failing.backoff().isDue(now, nextPoll, target.client().line().devices())
                && (mayRetryIgnored || !failing.ignored())) {
            mayRetryIgnored &= !failing.ignored();
            (failing.ignored() ? doubtful : queue).add(block);
        } else {
            split(block, failing.error(), now);
        }
    }

    private void split(Block block, Decoded error, long now) {
        miss(block, error);
        block.halves().forEach(half -> add(half, now));
    }

    /** The next read, or null if all that was added has been dealt with or the device has been given up. */
    @Nullable
    Request next(long now) {
        if (answeredAt == null && failure != null) {
            return failure.isUnanswered() && now < deadline ? probe() : null;
        }
        probing = false;
        while ((asking = queue.isEmpty() ? doubtful.poll() : queue.poll()) != null) {
            if (givenUp == null) {
                return read(asking);
            }
            miss(asking, givenUp);
        }
        return null;
    }

    /** The narrowest read of some other point, which is the likeliest to be answered. Null if enough were tried. */
    @Nullable
    Request probe() {
        if (!poller.liveness.looksFurther(triedInVain)) {
            return null;
        }
        List<Block> candidates = poller.selection.probes();
        Predicate<Block> untried = block -> !triedInVain.contains(widened(block));
        asking = poller.liveness.probe(candidates, untried.and(block -> poller.failing.get(block) == null));
        asking = asking == null && triedInVain.isEmpty() ? poller.liveness.probe(candidates, untried) : asking;
        probing = true;
        return asking == null ? null : read(asking);
    }

    /** Whether the read that was given last only looks for the device. */
    boolean isProbing() {
        return probing;
    }

    /** Whether anything speaks for an answer to it. */
    boolean expectsReply() {
        if (answeredAt == null && (poller.liveness.isLost() || (probing && !poller.liveness.hasAnswered()))) {
            return false;
        }
        FailingBlocks.Failing failing = poller.failing.get(requireNonNull(asking));
        return failing == null || !failing.ignored() || !failing.backoff().isEstablished();
    }

    /** What was asked for last. */
    Block asking() {
        return requireNonNull(asking);
    }

    void accept(Outcome outcome, long now) {
        Block block = requireNonNull(asking);
        if (answeredAt == null && !outcome.showsDevice()) {
            failure = failure == null || !outcome.isUnanswered() ? outcome : failure;
            triedInVain.add(widened(block));
            if (probing) {
                poller.liveness.probeFailed();
            } else {
                unexplained.add(new Miss(block, outcome));
            }
            return;
        }
        if (answeredAt == null) {
            answeredAt = Instant.now();
            unexplained.forEach(miss -> failed(miss.block(), miss.outcome(), now));
        }
        if (outcome.replyOrNull() instanceof Reply.Data data) {
            values.decode(block, widened(block), data.values());
            if (!unread.isEmpty()) {
                block.points().forEach(unread::remove);
            }
            poller.failing.answered(block);
        } else if (!probing) {
            Decoded error = failed(block, outcome, now);
            boolean silence = outcome.replyOrNull() == null;
            givenUp = (silence && ++silences == MOST_SILENCES) || outcome instanceof Outcome.Down ? error : null;
        }
    }

    private Decoded failed(Block block, Outcome outcome, long now) {
        Decoded error = Decoded.failed(target.explain(outcome, block.span()));
        Reply.Refused refused = outcome.replyOrNull() instanceof Reply.Refused refusal ? refusal : null;
        boolean aboutThisBlock = refused != null
                ? !refused.busy()
                : outcome instanceof Outcome.Silent || outcome instanceof Outcome.Garbled;
        if (!aboutThisBlock) {
            miss(block, error);
            return error;
        }
        // A single value that is refused costs next to nothing, so it is asked for at every poll.
        if (refused == null || !block.halves().isEmpty()) {
            poller.failing.failed(block, error, refused == null, now);
        }
        split(block, error, now);
        return error;
    }

    private void miss(Block block, Decoded error) {
        values.putAll(block, error);
        unread.addAll(block.points());
    }

    private Request read(Block block) {
        return target.device().dialect().read(target.address(), widened(block));
    }

    private Span widened(Block block) {
        return target.device().widen(block.span());
    }

    /** When the device was first heard in this poll, or null. */
    @Nullable
    Instant answeredAt() {
        return answeredAt;
    }

    /** Why the device has not been heard, or null if it has, or was not asked. */
    @Nullable
    Outcome failure() {
        return answeredAt == null ? failure : null;
    }

    /** What was asked for first, in a poll that failed. */
    Span firstAsked() {
        return (unexplained.isEmpty()
                        ? poller.selection.probes().get(0)
                        : unexplained.get(0).block())
                .span();
    }

    boolean wasRead(Block block) {
        return block.points().stream().noneMatch(unread::contains);
    }
}
