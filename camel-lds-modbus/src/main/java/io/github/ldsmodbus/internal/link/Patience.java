package io.github.ldsmodbus.internal.link;

/**
 * How long one try waits. The times are in nanoseconds, beyond what the frames take on the wire.
 *
 * @param reply the wait for a reply
 * @param usual how long the device has lately taken at most
 * @param window how late a reply can come at all
 * @param queues whether it waits for a gateway that may be busy with earlier requests, though nothing shows that it is
 */
public record Patience(long reply, long usual, long window, boolean queues) {}
