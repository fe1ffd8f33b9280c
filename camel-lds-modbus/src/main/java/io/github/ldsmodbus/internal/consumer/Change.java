package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.option.EmitOptions;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;

/** How a reading differs from the one before, in the order in which readings are given up. */
enum Change {
    NONE,
    NUMBER,
    STATE;

    /** {@code measurements} are the points that a deadband may hold back. */
    static Change between(Reading before, Reading after, EmitOptions.Changes rules, Set<String> measurements) {
        if (!before.status().equals(after.status()) || before.size() != after.size()) {
            return STATE;
        }
        Change change = NONE;
        for (Sample sample : after.samples()) {
            Object old = before.get(sample.name());
            if (Objects.equals(old, sample.value())) {
                continue;
            }
            if (!(old instanceof Number from && sample.value() instanceof Number to)
                    || !measurements.contains(sample.name())) {
                return STATE;
            }
            BigDecimal moved = new BigDecimal(to.toString()).subtract(new BigDecimal(from.toString()));
            if (moved.abs().compareTo(rules.deadbandOf(sample.name())) > 0) {
                change = NUMBER;
            }
        }
        return change;
    }
}
