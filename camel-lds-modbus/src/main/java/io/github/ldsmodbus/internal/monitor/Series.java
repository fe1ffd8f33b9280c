package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.profile.AlarmPolicy;
import io.github.ldsmodbus.internal.text.Choices;
import java.util.Map;

/**
 * One gauge of a device or a line.
 *
 * @param label the name of the alarm or the point, or empty
 * @param unit a value's unit, or empty
 * @param rating an alarm's kind and severity, by their tags
 */
record Series(Kind kind, String label, String unit, Map<String, String> rating) {
    enum Kind {
        UP,
        ALARM,
        VALUE
    }

    static final Series UP = new Series(Kind.UP, "", "", Map.of());

    static Series alarm(String name, AlarmPolicy policy) {
        return new Series(
                Kind.ALARM,
                name,
                "",
                Map.of("kind", Choices.word(policy.kind()), "severity", Choices.word(policy.severity())));
    }

    static Series value(String point, String unit) {
        return new Series(Kind.VALUE, point, unit, Map.of());
    }
}
