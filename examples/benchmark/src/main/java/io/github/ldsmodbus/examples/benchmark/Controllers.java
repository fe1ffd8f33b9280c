package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The registers of 32 LDS2000 leak controllers. Like the real ones, they meet a request that they dislike with silence. */
final class Controllers {

    static final int COUNT = 32;

    static final int STATUS = 0x02;
    static final int DISTANCE_1 = 0x04;
    static final int DISTANCE_2 = 0x06;
    static final int LENGTH_1 = 0x26;
    static final int LENGTH_2 = 0x34;
    static final int LEAK_1 = 0x0200;
    static final int LEAK_2 = 0x0002;

    /** A holding register that a real controller lacks, to have something harmless to write. */
    static final int SETPOINT = 0x100;

    private final int[] setpoints = new int[COUNT + 1];
    private final List<Long> leaks = new ArrayList<>();
    private Set<Integer> dead = Set.of();
    private boolean stamping;
    private int stamp;
    private boolean leaking;
    private int wet;
    private boolean located;
    private int soaked;

    /** What a dry controller holds in an input register. */
    static int dry(int address, int register) {
        return register == LENGTH_1 || register == LENGTH_2 ? 100 * address + register : 0;
    }

    synchronized void kill(Set<Integer> addresses) {
        dead = addresses;
    }

    /** From now on no two reads give the same value, so that a value tells which request it answers. */
    synchronized void stampValues() {
        stamping = true;
    }

    /**
     * Starts or stops leaks, one after another, each at the worst moment: just as its controller has said that it is
     * dry. A leak's distance is its number, from 1, and it dries once that, and then the status again, have been read.
     */
    synchronized void leak(boolean on) {
        leaking = on;
    }

    /** Keeps this controller's first cable wet, and dries any other. With 0, all are dry. */
    synchronized void soak(int address) {
        soaked = address;
    }

    /** When each leak began. */
    synchronized List<Long> leaks() {
        return List.copyOf(leaks);
    }

    /** The reply that starts at {@code now}, or null for silence. */
    synchronized byte @Nullable [] answer(Request request, long now) {
        int address = request.address();
        if (address < 1 || address > COUNT || dead.contains(address)) {
            return null;
        }
        if (request.function() == Frames.WRITE && request.register() == SETPOINT) {
            setpoints[address] = request.operand();
            return request.bytes();
        }
        // No two defined registers are neighbours.
        if (request.operand() != 1) {
            return null;
        }
        if (request.function() == Frames.READ_HOLDING && request.register() == SETPOINT) {
            return Frames.reply(address, request.function(), setpoints[address]);
        }
        if (request.function() == Frames.READ_INPUT && Plan.FIVE.registers.contains(request.register())) {
            return Frames.reply(address, request.function(), input(address, request.register(), now));
        }
        return null;
    }

    private int input(int address, int register, long now) {
        if (stamping) {
            // An odd factor visits every 16-bit value once, and keeps neighbours many bits apart.
            return (++stamp * 40503) & 0xFFFF;
        }
        if (address == soaked && (register == STATUS || register == DISTANCE_1)) {
            return register == STATUS ? LEAK_1 : 123;
        }
        if (address == wet && register == STATUS) {
            wet = located ? 0 : wet;
            located = false;
            return LEAK_1;
        }
        if (address == wet && register == DISTANCE_1) {
            located = true;
            return leaks.size();
        }
        if (leaking && wet == 0 && register == STATUS) {
            wet = address;
            leaks.add(now);
        }
        return dry(address, register);
    }
}
