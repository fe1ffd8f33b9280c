package io.github.ldsmodbus.examples.benchmark;

import java.nio.file.Path;
import java.util.Locale;

/** What a scenario needs to run: its masters, and how long to measure. */
record Bench(Scenario scenario, boolean quick, Path logs) {

    Master start(Contender contender) {
        System.err.println(scenario + ": " + contender.label);
        return new Master(
                contender, logs.resolve(scenario + "-" + contender.name().toLowerCase(Locale.ROOT) + ".log"));
    }

    double seconds(double full, double brief) {
        return quick ? brief : full;
    }
}
