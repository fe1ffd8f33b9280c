package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps what the route has been told in a store that may fail. One thread at a time uses it.
 *
 * <p>Camel's FileStateRepository writes {@code key=value} lines in the platform's charset, in several writes, and
 * escapes nothing. So text is URL-encoded, and a value has an end mark by which a torn one is known. Format 1 is
 * {@code 1;closed;end} or {@code 1;open;since;location;unit;end}.
 */
final class StoredState {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);
    private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();
    private static final String CLOSED = "1;closed;end";
    private static final Pattern OPEN = Pattern.compile("1;open;([^;=]+);([^;=]*);([^;=]*);end");

    private final AlarmStore store;
    private final Map<String, String> unsaved = new LinkedHashMap<>();
    private @Nullable Long failedAt;
    private boolean loadFailed;
    private volatile boolean behind;

    StoredState(AlarmStore store) {
        this.store = store;
    }

    @Nullable
    OpenAlarm load(String id) {
        String value;
        try {
            value = store.get(key(id));
        } catch (RuntimeException e) {
            if (!loadFailed) {
                LOG.warn("The stateRepository cannot be read, so alarms that are still active are raised again.", e);
            }
            loadFailed = true;
            return null;
        }
        if (value == null || value.equals(CLOSED)) {
            return null;
        }
        try {
            return decode(value);
        } catch (IllegalArgumentException | DateTimeException e) {
            LOG.warn(
                    "The stored state of the alarm {} is damaged or from a newer version, and is ignored: '{}'. The"
                            + " alarm is raised again if it is still active.",
                    id,
                    value);
            // Writing it first also ends a torn last line, which would swallow the state of the next alarm.
            put(id, null);
            return null;
        }
    }

    void put(String id, @Nullable OpenAlarm state) {
        unsaved.put(key(id), state == null ? CLOSED : encode(state));
        behind = true;
    }

    /** Whether something has been put and not yet written. For any thread. */
    boolean isBehind() {
        return behind;
    }

    /** Writes what has been put. After a failure, it tries again once a second. */
    void save(long nanos) {
        if (failedAt == null || nanos - failedAt >= RETRY_NANOS) {
            failedAt = saveNow() ? null : nanos;
        }
    }

    boolean saveNow() {
        for (String key : List.copyOf(unsaved.keySet())) {
            String value = requireNonNull(unsaved.remove(key));
            try {
                store.set(key, value);
            } catch (RuntimeException e) {
                // It goes to the back, in case the store refuses only this one.
                unsaved.put(key, value);
                if (failedAt == null) {
                    LOG.warn(
                            "The stateRepository cannot be written. Alarms are still sent, but until it works again"
                                    + " a restart may repeat or miss an event.",
                            e);
                }
                return false;
            }
        }
        behind = false;
        return true;
    }

    private static String key(String id) {
        return "ldsmodbus.alarm." + URLEncoder.encode(id, UTF_8);
    }

    private static String encode(OpenAlarm state) {
        Location location = state.location();
        String distance = location == null ? "" : location.distance().toString();
        String unit = location == null || location.unit() == null ? "" : URLEncoder.encode(location.unit(), UTF_8);
        return String.join(";", "1", "open", state.since().toString(), distance, unit, "end");
    }

    private static OpenAlarm decode(String value) {
        Matcher fields = OPEN.matcher(value);
        if (!fields.matches()) {
            throw new IllegalArgumentException(value);
        }
        Instant since = Instant.parse(fields.group(1));
        String distance = fields.group(2);
        if (distance.isEmpty()) {
            return new OpenAlarm(since, null);
        }
        Number number =
                distance.matches("-?\\d{1,18}") ? (Number) Long.valueOf(distance) : (Number) Double.valueOf(distance);
        if (!Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(value);
        }
        String unit = URLDecoder.decode(fields.group(3), UTF_8);
        return new OpenAlarm(since, new Location(number, unit.isEmpty() ? null : unit));
    }
}
