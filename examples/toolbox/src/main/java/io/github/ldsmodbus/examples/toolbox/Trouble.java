package io.github.ldsmodbus.examples.toolbox;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.examples.toolbox.Terminal.Style;
import java.util.EnumSet;
import java.util.Set;

/** What about a reading must not be overlooked, the most urgent first. */
enum Trouble {
    ALARM(Style.ALARM),
    OFFLINE(Style.OFFLINE),
    PARTIAL(Style.WARNING);

    final Style style;

    Trouble(Style style) {
        this.style = style;
    }

    static Set<Trouble> of(Reading reading) {
        Set<Trouble> troubles = EnumSet.noneOf(Trouble.class);
        if (reading.samples().stream().anyMatch(Trouble::isAlarm)) {
            troubles.add(ALARM);
        }
        if (!reading.status().equals(Reading.OK)) {
            troubles.add(reading.status().equals(Reading.PARTIAL) ? PARTIAL : OFFLINE);
        }
        return troubles;
    }

    /** Every alarm bit counts, because a choice of points may leave out the one named alarm. */
    private static boolean isAlarm(Sample sample) {
        return sample.value() instanceof Boolean set
                ? set && sample.name().matches("alarm|cable\\d+(Leak|Break|Fault|Maintenance)")
                : sample.name().matches("alarm\\d+")
                        && Text.value(sample.value()).matches("low|high");
    }

    static Style style(Set<Trouble> troubles) {
        return troubles.isEmpty() ? Style.BOLD : troubles.iterator().next().style;
    }

    static String words(Set<Trouble> troubles) {
        return troubles.isEmpty() ? "ok" : troubles.stream().map(Trouble::name).collect(joining(", "));
    }
}
