package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.internal.bus.Line;
import io.github.ldsmodbus.internal.instrument.Span;
import io.github.ldsmodbus.internal.link.Outcome;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One route's view of whether a device is there, and of how hard to look for it. No route's silence is held against
 * another: each finds out by its own requests.
 */
final class Liveness {

    /** Garbage may be a neighbour's doing, so it takes more of that than of silence. */
    private static final int GARBLED_POLLS = 3;

    /** A dead device is probed with a request that it used to answer. One probe in this many also asks for another. */
    private static final int THOROUGH_PROBES = 8;

    private final int address;
    private final boolean documented;
    private Backoff backoff = new Backoff(Backoff.NOTICE);
    private @Nullable LdsModbusException cause;
    private boolean everAnswered;
    private int garbledPolls;
    private long lastPollBegan;
    private int nextCandidate;

    /** {@code documented} says that a manual vouches for the device's answer to its poll, as an earlier answer would. */
    Liveness(int address, boolean documented) {
        this.address = address;
        this.documented = documented;
    }

    boolean hasAnswered() {
        return everAnswered;
    }

    boolean isLost() {
        return backoff.failures() > 0;
    }

    /** Why this poll should be left out, to leave the line to those who get answers; null if it should be made. */
    @Nullable
    LdsModbusException reasonToSkip(long now, long nextPoll, Line line) {
        boolean othersAnswer = line.devices().answeredAt() >= lastPollBegan && line.failure() == null;
        return othersAnswer && !backoff.isDue(now, nextPoll, line.devices()) ? cause : null;
    }

    /** Whether to ask for something else, after these reads have gone unanswered in this poll. */
    boolean looksFurther(List<Span> inVain) {
        boolean askedRight = everAnswered || documented;
        if (isLost()) {
            // By address, so that devices that died together do not all take their longer probe in one round.
            return inVain.size() < (askedRight && (backoff.failures() + address) % THOROUGH_PROBES != 0 ? 1 : 2);
        }
        // Two silences show little if one register could explain both, or if neither read was ever answered.
        return inVain.size() < 2
                || (inVain.size() == 2 && (!askedRight || inVain.get(0).contains(inVain.get(1))));
    }

    /** A read to find out whether the device is there at all: the one that did so last time, or the next in turn. */
    @Nullable
    Block probe(List<Block> candidates, Predicate<Block> usable) {
        for (int i = 0; i < candidates.size(); i++, nextCandidate++) {
            nextCandidate %= candidates.size();
            if (usable.test(candidates.get(nextCandidate))) {
                return candidates.get(nextCandidate);
            }
        }
        return null;
    }

    void probeFailed() {
        nextCandidate++;
    }

    void answered() {
        backoff = isLost() ? new Backoff(Backoff.NOTICE) : backoff;
        everAnswered = true;
        garbledPolls = 0;
    }

    /** Notes a poll in which nothing was answered. */
    void failed(Outcome outcome, LdsModbusException failure, long began, long now) {
        if (outcome instanceof Outcome.Silent || isLost() || ++garbledPolls >= GARBLED_POLLS) {
            backoff.failed(now);
            cause = failure;
            lastPollBegan = began;
        }
    }

    /** The device or the line has changed, so it is worth a look now. */
    void expire() {
        backoff.expire();
    }
}
