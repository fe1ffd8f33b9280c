package io.github.ldsmodbus.internal.transport;

/**
 * Sets a thread's interrupt aside until the end of a wait. With the flag up, parking and selecting return at once, so
 * that the wait would spin, and connecting closes the channel.
 */
final class HeldInterrupt implements AutoCloseable {

    private boolean held;

    void hold() {
        held |= Thread.interrupted();
    }

    @Override
    public void close() {
        if (held) {
            Thread.currentThread().interrupt();
        }
    }
}
