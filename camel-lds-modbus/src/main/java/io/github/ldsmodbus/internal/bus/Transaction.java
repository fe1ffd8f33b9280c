package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.internal.protocol.Request;
import org.jspecify.annotations.Nullable;

/** One request and its retries. */
final class Transaction {

    /** What it means when no reply comes. */
    enum Silence {
        FAULT,
        /** Expected, but too much hangs on it to take the first. */
        TO_CONFIRM,
        ANSWER
    }

    final Request request;
    final Timing timing;
    private final int maxTries;
    private final Silence silence;
    private int tries;

    Transaction(Request request, Timing timing, int maxTries, Silence silence) {
        this.request = request;
        this.timing = timing;
        this.maxTries = maxTries;
        this.silence = silence;
    }

    /** False for a probe of an address where there may well be nothing. */
    boolean expectsReply() {
        return silence == Silence.FAULT;
    }

    /** Whether the try under way is the last. */
    boolean isLastTry() {
        return tries + 1 >= maxTries;
    }

    /** Counts a try. Gives the transaction's result, or null if it should be tried again. */
    @Nullable
    Outcome conclude(Outcome outcome) {
        tries++;
        boolean again = outcome instanceof Outcome.Garbled
                || (outcome instanceof Outcome.Silent && silence != Silence.ANSWER)
                || (outcome.replyOrNull() instanceof Reply.Refused refused && refused.busy());
        if (again && tries < maxTries) {
            return null;
        }
        return outcome instanceof Outcome.Silent silent
                ? new Outcome.Silent(tries, silent.gatewayCode(), silent.late())
                : outcome;
    }
}
