package io.github.ldsmodbus.examples.benchmark;

import org.jspecify.annotations.Nullable;

/**
 * A request as the slave saw it.
 *
 * @param operand a read's count, or a write's value
 */
record Request(long arrival, int address, int function, int register, int operand) {

    /** Finds requests in a stream of bytes. All that the slave knows are eight bytes long. */
    static final class Finder {
        private final byte[] last = new byte[Wire.REQUEST_BYTES];
        private int held;

        /** Gives the request that this byte completes, if any. */
        @Nullable
        Request accept(byte next, long now) {
            System.arraycopy(last, 1, last, 0, last.length - 1);
            last[last.length - 1] = next;
            if (++held < last.length || !Frames.isIntact(last)) {
                return null;
            }
            held = 0;
            return new Request(now, last[0] & 0xFF, last[1] & 0xFF, Frames.word(last, 2), Frames.word(last, 4));
        }
    }

    byte[] bytes() {
        return Frames.request(address, function, register, operand);
    }
}
