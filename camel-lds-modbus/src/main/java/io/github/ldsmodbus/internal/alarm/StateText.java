package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An alarm's id and state as printable ASCII without {@code =}, because Camel's FileStateRepository writes
 * {@code key=value} lines in the platform's charset and escapes nothing. The end mark shows that a value is not torn.
 * Format 1 is {@code 1;closed;end} or {@code 1;open;since;location;unit;end}.
 */
final class StateText {
    static final String KEY_PREFIX = "ldsmodbus.alarm.";

    private static final String CLOSED = "1;closed;end";
    private static final Pattern OPEN = Pattern.compile("1;open;([^;=]+);([^;=]*);([^;=]*);end");

    private StateText() {}

    static String key(String id) {
        return KEY_PREFIX + URLEncoder.encode(id, UTF_8);
    }

    static String id(String key) {
        return URLDecoder.decode(key.substring(KEY_PREFIX.length()), UTF_8);
    }

    static String value(@Nullable OpenAlarm state) {
        if (state == null) {
            return CLOSED;
        }
        Location location = state.location();
        String distance = location == null ? "" : location.distance().toString();
        String unit = location == null || location.unit() == null ? "" : URLEncoder.encode(location.unit(), UTF_8);
        return String.join(";", "1", "open", state.since().toString(), distance, unit, "end");
    }

    /** Null for an alarm that is closed. Throws {@link IllegalArgumentException} for a damaged value. */
    static @Nullable OpenAlarm state(String value) {
        if (value.equals(CLOSED)) {
            return null;
        }
        Matcher fields = OPEN.matcher(value);
        if (!fields.matches()) {
            throw new IllegalArgumentException(value);
        }
        try {
            return new OpenAlarm(Instant.parse(fields.group(1)), location(fields.group(2), fields.group(3)));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(value, e);
        }
    }

    private static @Nullable Location location(String distance, String unit) {
        if (distance.isEmpty()) {
            return null;
        }
        Number number =
                distance.matches("-?\\d{1,18}") ? (Number) Long.valueOf(distance) : (Number) Double.valueOf(distance);
        if (!Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(distance);
        }
        return new Location(number, unit.isEmpty() ? null : URLDecoder.decode(unit, UTF_8));
    }
}
