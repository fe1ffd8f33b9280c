package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Decides what goes on the wire for each reply, under one fault. */
final class Script {

    /** Bytes sent back to back, after a pause in nanoseconds. */
    static final class Burst {
        final long pause;
        final byte[] bytes;

        Burst(long pause, byte[] bytes) {
            this.pause = pause;
            this.bytes = bytes;
        }
    }

    private static final int STRANGER = 99;

    private final Wire wire;
    private final Fault fault;
    private final Random random = new Random(1);
    private int replies;
    private byte @Nullable [] withheld;

    Script(Wire wire, Fault fault) {
        this.wire = wire;
        this.fault = fault;
    }

    /** The first pause counts from the arrival of the request, which a pseudo-terminal delivers all at once. */
    List<Burst> play(Request request, byte[] reply) {
        long lead = wire.time(Wire.REQUEST_BYTES) + wire.turnaround();
        byte[] late = withheld;
        if (late != null) {
            // Whatever a master's timeout is, it has passed when the master asks again.
            withheld = null;
            return List.of(new Burst(lead, late), new Burst(wire.turnaround(), reply));
        }
        return switch (replies++ % fault.period == 0 ? fault : Fault.NONE) {
            case NONE -> List.of(new Burst(lead, reply));
            case ECHO -> List.of(new Burst(0, request.bytes()), new Burst(wire.turnaround(), reply));
            case NOISE_BEFORE -> List.of(new Burst(lead, noise()), new Burst(0, reply));
            case NOISE_AFTER -> List.of(new Burst(lead, reply), new Burst(0, noise()));
            case SPLIT -> {
                int cut = 1 + random.nextInt(reply.length - 1);
                yield List.of(
                        new Burst(lead, Arrays.copyOf(reply, cut)),
                        new Burst(MILLISECONDS.toNanos(20), Arrays.copyOfRange(reply, cut, reply.length)));
            }
            case CORRUPTION -> {
                byte[] damaged = reply.clone();
                damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
                yield List.of(new Burst(lead, damaged));
            }
            case FOREIGN_FRAME ->
                List.of(
                        new Burst(lead, Frames.reply(STRANGER, request.function(), random.nextInt(0x10000))),
                        new Burst(wire.t35(), reply));
            case DOUBLED -> List.of(new Burst(lead, reply), new Burst(wire.t35(), reply));
            case LATE -> {
                withheld = reply;
                yield List.of();
            }
            case BABBLE -> {
                byte[] babble = new byte[(int) (SECONDS.toNanos(2) / wire.time(1))];
                random.nextBytes(babble);
                yield List.of(new Burst(lead, babble));
            }
        };
    }

    private byte[] noise() {
        return new byte[] {(byte) (random.nextBoolean() ? 0 : 0xFF)};
    }
}
