package io.github.ldsmodbus;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What happened to one alarm: an immutable, flat, ordered map of JSON-safe values. The keys are {@code time},
 * {@code event}, {@code id}, {@code alarm}, {@code since}, {@code name}, {@code port}, {@code device}, {@code address},
 * {@code value}, {@code location}, {@code zone}, {@code text}, {@code kind} and {@code severity}, then one key per tag.
 * {@link #toString()} gives it as JSON.
 */
public final class AlarmEvent extends FlatMap {

    /** The alarm has begun. */
    public static final String RAISED = "raised";

    /** The alarm's location has become known, has moved by more than a metre, or lies in another zone. */
    public static final String UPDATED = "updated";

    /** The alarm is still open. */
    public static final String REMINDER = "reminder";

    /** The alarm is known to have ended. */
    public static final String CLEARED = "cleared";

    private final Instant time;
    private final Instant since;
    private final Map<String, String> tags;
    private final Map<String, @Nullable Object> entries;

    /**
     * Makes an event, as a test of code that receives them may want to. {@link #with} adds its kind and severity.
     *
     * @param time when it happened
     * @param event {@link #RAISED}, {@link #UPDATED}, {@link #REMINDER} or {@link #CLEARED}
     * @param id what every event of this alarm on this device shares
     * @param alarm the alarm's name
     * @param since when the condition was first seen
     * @param name the name of the device or line in its site, or null
     * @param port the port as the endpoint names it
     * @param device the profile's name, or null
     * @param address the device's address, or null
     * @param value a Boolean, Number or String, or null
     * @param location the distance along the cable, or null
     * @param zone the zone that holds the location, or null
     * @param text what to tell a person
     * @param tags the tags, in order
     */
    public AlarmEvent(
            Instant time,
            String event,
            String id,
            String alarm,
            Instant since,
            @Nullable String name,
            String port,
            @Nullable String device,
            @Nullable Integer address,
            @Nullable Object value,
            @Nullable Number location,
            @Nullable String zone,
            String text,
            Map<String, String> tags) {
        this.time = time.truncatedTo(ChronoUnit.MILLIS);
        this.since = since.truncatedTo(ChronoUnit.MILLIS);
        this.tags = Collections.unmodifiableMap(new LinkedHashMap<>(tags));
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("time", JsonWriter.time(time));
        map.put("event", event);
        map.put("id", id);
        map.put("alarm", alarm);
        map.put("since", JsonWriter.time(since));
        map.put("name", name);
        map.put("port", port);
        map.put("device", device);
        map.put("address", address);
        map.put("value", value);
        map.put("location", location);
        map.put("zone", zone);
        map.put("text", text);
        this.tags.forEach((key, tag) -> {
            if (map.containsKey(key)) {
                throw new IllegalArgumentException("An alarm event cannot have two keys named '" + key + "'.");
            }
            map.put(key, tag);
        });
        this.entries = Collections.unmodifiableMap(map);
    }

    private AlarmEvent(AlarmEvent event, String kind, String severity) {
        this.time = event.time;
        this.since = event.since;
        this.tags = event.tags;
        Map<String, @Nullable Object> map = new LinkedHashMap<>(event.entries);
        map.keySet().removeAll(tags.keySet());
        map.put("kind", kind);
        map.put("severity", severity);
        map.putAll(tags);
        this.entries = Collections.unmodifiableMap(map);
    }

    /**
     * {@return this event with a kind and a severity} A tag of either name keeps its value.
     *
     * @param kind {@code leak}, {@code fault}, {@code service}, {@code limit} or {@code connection}
     * @param severity {@code critical}, {@code error}, {@code warning} or {@code info}
     */
    public AlarmEvent with(String kind, String severity) {
        return new AlarmEvent(this, kind, severity);
    }

    /**
     * {@return the event that this JSON is the text of}
     *
     * @param json what {@link #toString()} gave
     * @throws IllegalArgumentException if it is not an alarm event's
     */
    public static AlarmEvent fromJson(String json) {
        JsonFields fields = new JsonFields(json, "an alarm event");
        // Any other value is a tag's, and so is one of the two alone, in an event of an earlier release.
        String kind = fields.rest().get("kind") instanceof String text ? text : null;
        String severity = fields.rest().get("severity") instanceof String text ? text : null;
        if (kind != null && severity != null) {
            fields.rest().remove("kind", kind.matches("leak|fault|service|limit|connection") ? kind : null);
            fields.rest().remove("severity", severity.matches("critical|error|warning|info") ? severity : null);
        }
        AlarmEvent event = new AlarmEvent(
                fields.takeTime("time"),
                fields.take("event", String.class),
                fields.take("id", String.class),
                fields.take("alarm", String.class),
                fields.takeTime("since"),
                fields.takeIfGiven("name", String.class),
                fields.take("port", String.class),
                fields.takeIfGiven("device", String.class),
                fields.takeIfGiven("address", Integer.class),
                fields.takeIfGiven("value", Object.class),
                fields.takeIfGiven("location", Number.class),
                fields.takeIfGiven("zone", String.class),
                fields.take("text", String.class),
                fields.takeRestAsText());
        return kind == null || severity == null ? event : event.with(kind, severity);
    }

    /** {@return the time of the reading that caused this event, or when a reminder fell due} */
    public Instant time() {
        return time;
    }

    /** {@return when the condition was first seen} */
    public Instant since() {
        return since;
    }

    /** {@return {@link #RAISED}, {@link #UPDATED}, {@link #REMINDER} or {@link #CLEARED}} */
    public String event() {
        return (String) requireNonNull(get("event"));
    }

    /** {@return what every event of this alarm on this device shares, also after a restart} */
    public String id() {
        return (String) requireNonNull(get("id"));
    }

    /** {@return the alarm's name, such as {@code cable1Leak} or {@code offline}} */
    public String alarm() {
        return (String) requireNonNull(get("alarm"));
    }

    /** {@return the name of the device in its site, or of the line for {@code lineDown}; null without a site} */
    public @Nullable String name() {
        return (String) get("name");
    }

    /** {@return the port as the endpoint names it} */
    public String port() {
        return (String) requireNonNull(get("port"));
    }

    /** {@return the name of the device's profile, or null for {@code lineDown}} */
    public @Nullable String device() {
        return (String) get("device");
    }

    /** {@return the device's address on its line, or null for {@code lineDown}} */
    public @Nullable Integer address() {
        return (Integer) get("address");
    }

    /** {@return the last known value of the alarm's point: a Boolean, Number or String, or null} */
    public @Nullable Object value() {
        return get("value");
    }

    /** {@return the name of the zone that holds the location, or null} */
    public @Nullable String zone() {
        return (String) get("zone");
    }

    /** {@return what to tell a person} */
    public String text() {
        return (String) requireNonNull(get("text"));
    }

    /** {@return what the alarm is about, such as {@code leak}; null for an event that was made without one} */
    public @Nullable String kind() {
        return (String) get("kind");
    }

    /** {@return how much it matters, such as {@code critical}; null for an event that was made without one} */
    public @Nullable String severity() {
        return (String) get("severity");
    }

    /** {@return the distance along the cable, in the unit of its point, or null} */
    public @Nullable Double location() {
        return get("location") instanceof Number number ? number.doubleValue() : null;
    }

    /** {@return the tags of the device in its site, or of the line for {@code lineDown}} */
    public Map<String, String> tags() {
        return tags;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return entries.containsKey(key);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return entries.entrySet();
    }
}
