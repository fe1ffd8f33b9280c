package io.github.ldsmodbus.examples.benchmark;

/** A stretch of {@link System#nanoTime()}, which on Linux is one clock for all processes. */
record Window(long start, long end) {

    /** Lets so many seconds pass. */
    static Window lasting(double seconds) {
        long start = System.nanoTime();
        long end = start + (long) (seconds * 1e9);
        Slave.waitUntil(end, end);
        return new Window(start, end);
    }

    boolean contains(long time) {
        return time >= start && time < end;
    }

    double seconds() {
        return (end - start) / 1e9;
    }
}
