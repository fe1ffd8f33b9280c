package io.github.ldsmodbus.internal.link;

/**
 * How long one try waits. The times are in nanoseconds, beyond what the frames take on the wire.
 *
 * @param reply the wait for a reply
 * @param usual how long the device has lately taken at most
 * @param window how late a reply can come at all
 */
public record Patience(long reply, long usual, long window, Stake stake) {

    /** What hangs on a try, which decides how long it waits for a gateway that may be busy with earlier requests. */
    public enum Stake {
        /** Little: it is only a search, or a read-back will follow. */
        LOW,
        USUAL,
        /** Silence would fail a request that is expected to be answered. */
        LAST_TRY
    }
}
