package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.protocol.Reply;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What came of a request. */
public sealed interface Outcome {

    record Answered(Reply reply) implements Outcome {}

    /** A broadcast went out, and the devices have had their time. */
    record Broadcast() implements Outcome {}

    /**
     * No reply in time.
     *
     * @param gatewayCode the exception code with which a gateway said so, or 0
     * @param late whether this address has lately been heard after its timeout
     */
    record Silent(int tries, int gatewayCode, boolean late) implements Outcome {}

    /**
     * Bytes, but no reply among them.
     *
     * @param replied whether they were the reply, damaged, so that no other is on its way
     */
    record Garbled(String firstBytes, boolean replied) implements Outcome {}

    /** The line never fell silent, so the request was not sent. */
    record Jammed(String firstBytes) implements Outcome {}

    /**
     * The line cannot be opened, or broke.
     *
     * @param sent whether the request may have gone out first
     */
    record Down(IOException cause, boolean sent) implements Outcome {}

    /**
     * The device counts as offline.
     *
     * @param cause what came of the last request to it
     * @param asked false when this poll was skipped, to leave the line to the live devices
     */
    record Offline(Outcome cause, boolean asked) implements Outcome {}

    /** The reply, or null if there was none. */
    default @Nullable Reply replyOrNull() {
        return this instanceof Answered answered ? answered.reply() : null;
    }
}
