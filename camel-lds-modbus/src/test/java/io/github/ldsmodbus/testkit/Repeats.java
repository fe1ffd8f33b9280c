package io.github.ldsmodbus.testkit;

/** How many seeds or rounds a long test runs. */
public final class Repeats {
    private Repeats() {}

    /** {@code full} is for {@code mvn -Pfull}. */
    public static int of(int usual, int full) {
        return Boolean.getBoolean("tests.full") ? full : usual;
    }
}
