package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.link.Outcome;

/** What a try has done for its transaction. */
sealed interface TryResult {

    TryResult AGAIN = new Again();

    /** It needs another turn. */
    record Again() implements TryResult {}

    record Over(Outcome outcome) implements TryResult {}
}
