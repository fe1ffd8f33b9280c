package io.github.ldsmodbus.internal.option;

import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.poll.Selection;
import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Durations;
import io.github.ldsmodbus.internal.text.Numbers;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What becomes a message.
 *
 * @param offline whether a failed poll gives a reading too
 * @param changes null unless {@code emit=change}
 * @param alarms null unless {@code emit=alarms}
 */
public record EmitOptions(
        boolean offline,
        @Nullable Changes changes,
        @Nullable Events alarms) {

    public static final String DEADBAND_PREFIX = "deadband.";

    /**
     * What counts as a change. A heartbeat of zero is none.
     *
     * @param byPoint the deadbands of single points, by their names in any letter case
     */
    public record Changes(BigDecimal deadband, Map<String, BigDecimal> byPoint, Duration heartbeat) {

        public BigDecimal deadbandOf(String point) {
            return byPoint.getOrDefault(point, deadband);
        }
    }

    /** When alarm events are sent. A reminder of zero is none. */
    public record Events(
            Duration remind, Duration clearAfter, @Nullable Path stateFile) {}

    private enum Emit {
        ALWAYS,
        CHANGE,
        ALARMS
    }

    public static EmitOptions parse(OptionValues values) {
        Emit emit = Choices.pick("value of emit", values.text("emit", "always"), Emit.class);
        boolean bands = !values.under(DEADBAND_PREFIX).isEmpty();
        if (emit != Emit.CHANGE && (bands || values.hasAny("deadband", "heartbeat"))) {
            throw new IllegalArgumentException(
                    "deadband and heartbeat have no effect without emit=change. Add that, or remove them.");
        }
        if (emit != Emit.ALARMS && values.hasAny("remind", "clearAfter", "stateFile", "stateRepository")) {
            throw new IllegalArgumentException(
                    "remind, clearAfter, stateFile and stateRepository have no effect without emit=alarms. Add that, or remove them.");
        }
        return new EmitOptions(
                values.parse("emitOffline", "false", Numbers::truth),
                emit == Emit.CHANGE ? changes(values) : null,
                emit == Emit.ALARMS ? events(values) : null);
    }

    private static Events events(OptionValues values) {
        if (values.hasAny("stateFile") && values.hasAny("stateRepository")) {
            throw new IllegalArgumentException(
                    "stateFile and stateRepository do the same job. Keep stateFile, which also opens a FileStateRepository's file.");
        }
        return new Events(
                values.parse("remind", "0", Durations::parse),
                values.parse("clearAfter", "0", Durations::parse),
                values.parseIfGiven("stateFile", EmitOptions::path));
    }

    private static Path path(String text) {
        // As a site's location is written.
        String path = text.replaceFirst("^file:", "");
        if (path.isBlank()) {
            throw new IllegalArgumentException("give the path of a file, such as /var/lib/leaks/alarms.state.");
        }
        return Path.of(path).toAbsolutePath().normalize();
    }

    private static Changes changes(OptionValues values) {
        Map<String, BigDecimal> byPoint = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        values.under(DEADBAND_PREFIX)
                .forEach((point, text) ->
                        byPoint.put(point, OptionValues.named(DEADBAND_PREFIX + point, text, EmitOptions::band)));
        return new Changes(
                values.parse("deadband", "0", EmitOptions::band),
                Collections.unmodifiableMap(byPoint),
                values.parse("heartbeat", "0", Durations::parse));
    }

    private static BigDecimal band(String text) {
        BigDecimal band = Numbers.decimal(text);
        if (band.signum() < 0) {
            throw new IllegalArgumentException("it cannot be below 0.");
        }
        return band;
    }

    /** Refuses a deadband for a point that is no measurement of these. */
    public void checkDeadbands(Collection<Selection> polled) {
        if (changes == null || changes.byPoint().isEmpty()) {
            return;
        }
        List<String> measurements = polled.stream()
                .flatMap(selection -> selection.measurements().stream())
                .distinct()
                .toList();
        for (String point : changes.byPoint().keySet()) {
            if (measurements.stream().noneMatch(point::equalsIgnoreCase)) {
                throw new IllegalArgumentException(DEADBAND_PREFIX + point + ": "
                        + Choices.unknown("measurement that is polled", point, measurements));
            }
        }
    }

    /** Whether a result's reading is for the route. */
    public boolean sends(PollResult result) {
        return result.failure() == null || offline;
    }

    /** Refuses events where one reading is asked for. */
    public void checkOnDemand() {
        if (alarms != null) {
            throw new IllegalArgumentException("emit=alarms is for from(), which watches a device over time.");
        }
    }
}
