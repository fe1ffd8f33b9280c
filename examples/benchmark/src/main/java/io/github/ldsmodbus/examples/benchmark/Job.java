package io.github.ldsmodbus.examples.benchmark;

import java.util.Scanner;

/**
 * An order to poll the addresses from 1 to {@code devices}.
 *
 * @param keepGap false switches the silence off, in a master that has such a switch
 * @param everyMillis from the start of one sweep to the next, or 0 for no pause
 */
record Job(String port, int baud, int devices, Plan plan, boolean keepGap, int everyMillis) {

    /** How the port of a Modbus TCP gateway begins. */
    static final String TCP = "tcp://";

    /** Polls a full line without pause. */
    static Job of(String port, int baud, Plan plan) {
        return new Job(port, baud, Controllers.COUNT, plan, true, 0);
    }

    Job devices(int count) {
        return new Job(port, baud, count, plan, keepGap, everyMillis);
    }

    Job keepGap(boolean keep) {
        return new Job(port, baud, devices, plan, keep, everyMillis);
    }

    Job everyMillis(int millis) {
        return new Job(port, baud, devices, plan, keepGap, millis);
    }

    /** The TCP port of its gateway on loopback, or 0 for a serial line. */
    int tcpPort() {
        return port.startsWith(TCP) ? Integer.parseInt(port.substring(port.lastIndexOf(':') + 1)) : 0;
    }

    String encode() {
        return port + " " + baud + " " + devices + " " + plan + " " + keepGap + " " + everyMillis;
    }

    static Job decode(Scanner in) {
        return new Job(in.next(), in.nextInt(), in.nextInt(), Plan.valueOf(in.next()), in.nextBoolean(), in.nextInt());
    }
}
