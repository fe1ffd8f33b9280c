package io.github.ldsmodbus.examples.benchmark;

import static java.util.Objects.requireNonNull;

/** A measurement could not be made. The run reports it and goes on. */
final class TrialFailed extends RuntimeException {

    private static final long serialVersionUID = 1;

    TrialFailed(String why) {
        super(why);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
