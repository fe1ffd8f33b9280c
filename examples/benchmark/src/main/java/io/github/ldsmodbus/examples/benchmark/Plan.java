package io.github.ldsmodbus.examples.benchmark;

import static io.github.ldsmodbus.examples.benchmark.Controllers.DISTANCE_1;
import static io.github.ldsmodbus.examples.benchmark.Controllers.DISTANCE_2;
import static io.github.ldsmodbus.examples.benchmark.Controllers.LENGTH_1;
import static io.github.ldsmodbus.examples.benchmark.Controllers.LENGTH_2;
import static io.github.ldsmodbus.examples.benchmark.Controllers.STATUS;

import java.util.List;

/** What one poll of one controller reads. */
@SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
enum Plan {
    /** One request and no more. */
    ALARM(STATUS),
    /** The status, and a distance only while its cable leaks. The component also keeps the cable lengths fresh. */
    DEFAULT(STATUS),
    /** The status for a peer. The component runs an alarm route with default options. */
    LEAKS(STATUS),
    THREE(STATUS, DISTANCE_1, DISTANCE_2),
    FIVE(STATUS, DISTANCE_1, DISTANCE_2, LENGTH_1, LENGTH_2),
    /** Two registers whose replies look alike, so that they can be mixed up. */
    PAIR(STATUS, LENGTH_1);

    final List<Integer> registers;

    Plan(Integer... registers) {
        this.registers = List.of(registers);
    }
}
