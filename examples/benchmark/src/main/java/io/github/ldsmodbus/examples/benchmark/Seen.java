package io.github.ldsmodbus.examples.benchmark;

/** A register's value as a master handed it to its user, or a write as the user submitted it. */
record Seen(String port, int address, int register, int value, long time) {

    /** In place of a value that the master could not get. */
    static final int LOST = -1;

    /** One register of one device. */
    record Source(String port, int address, int register) {}

    static Seen now(String port, int address, int register, int value) {
        return new Seen(port, address, register, value, System.nanoTime());
    }

    Source source() {
        return new Source(port, address, register);
    }

    /** Whether this is what a dry controller holds. */
    boolean isDry() {
        return value == Controllers.dry(address, register);
    }

    String encode() {
        return port + " " + address + " " + register + " " + value + " " + time;
    }

    static Seen decode(String line) {
        String[] words = line.split(" ", -1);
        return new Seen(
                words[0],
                Integer.parseInt(words[1]),
                Integer.parseInt(words[2]),
                Integer.parseInt(words[3]),
                Long.parseLong(words[4]));
    }
}
