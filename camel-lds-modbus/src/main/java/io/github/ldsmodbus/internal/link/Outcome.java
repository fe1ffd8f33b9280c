package io.github.ldsmodbus.internal.link;

import io.github.ldsmodbus.internal.protocol.Reply;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What came of a request. */
public sealed interface Outcome {

    record Answered(Reply reply) implements Outcome {}

    /** A broadcast went out, and the devices have had their time. */
    record Broadcast() implements Outcome {}

    /**
     * No reply in time.
     *
     * @param waited how long each try waited
     * @param gatewayCode the exception code with which a gateway said so, or 0
     * @param late whether this address has lately been heard after its timeout
     */
    record Silent(Duration waited, int tries, int gatewayCode, boolean late) implements Outcome {}

    /**
     * Bytes came, but no reply that fits.
     *
     * @param account what came, and what that points to, as sentences
     * @param fromDevice whether they were a sound frame from the device that was asked, which is therefore there
     */
    record Garbled(String account, boolean fromDevice) implements Outcome {}

    /** The line never fell silent, so the request was not sent. */
    record Jammed(String firstBytes) implements Outcome {}

    /**
     * The line cannot be opened, or broke.
     *
     * @param sent whether the request may have gone out first
     */
    record Down(IOException cause, boolean sent) implements Outcome {}

    /** The reply, or null if there was none. */
    default @Nullable Reply replyOrNull() {
        return this instanceof Answered answered ? answered.reply() : null;
    }

    /** Whether the device was heard from, if only with a refusal or a frame that does not fit. */
    default boolean showsDevice() {
        return this instanceof Answered || (this instanceof Garbled garbled && garbled.fromDevice());
    }

    /** Whether the device or a gateway before it was heard from. */
    default boolean showsLine() {
        return showsDevice() || (this instanceof Silent silent && silent.gatewayCode() != 0);
    }

    /** Whether the request went out on a working line, and the device was not heard from. */
    default boolean isUnanswered() {
        return (this instanceof Silent || this instanceof Garbled) && !showsDevice();
    }
}
