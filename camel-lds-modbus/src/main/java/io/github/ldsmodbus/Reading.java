package io.github.ldsmodbus;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One poll of one device: an immutable, flat, ordered map of JSON-safe values. The keys {@code time}, {@code port},
 * {@code device}, {@code address}, {@code status} and {@code error} come first, then one key per point.
 * {@link #toString()} gives it as JSON.
 */
public final class Reading extends FlatMap {

    /** Every point was read. */
    public static final String OK = "ok";

    /** Some points could not be read: they are null, and {@link #error()} says which and why. */
    public static final String PARTIAL = "partial";

    /** The device or its line does not answer: every point is null. */
    public static final String OFFLINE = "offline";

    private static final String[] FIRST_KEYS = {"time", "port", "device", "address", "status", "error"};

    private final Instant time;
    private final String port;
    private final String device;
    private final int address;
    private final String status;
    private final @Nullable String error;
    private final List<Sample> samples;
    private final @Nullable String name;
    private final Map<String, String> tags;
    private final Keys keys;

    /**
     * Makes a reading, as a test of code that receives them may want to.
     *
     * @param time when the device answered
     * @param port the port as the endpoint names it
     * @param device the profile's name
     * @param address the device's address
     * @param status {@link #OK}, {@link #PARTIAL} or {@link #OFFLINE}
     * @param error what went wrong, or null
     * @param samples the points, in order
     */
    public Reading(
            Instant time,
            String port,
            String device,
            int address,
            String status,
            @Nullable String error,
            List<Sample> samples) {
        this(time, port, device, address, status, error, samples, null, Map.of());
    }

    private Reading(
            Instant time,
            String port,
            String device,
            int address,
            String status,
            @Nullable String error,
            List<Sample> samples,
            @Nullable String name,
            Map<String, String> tags) {
        this.time = time.truncatedTo(ChronoUnit.MILLIS);
        this.samples = List.copyOf(samples);
        this.name = name;
        this.tags = tags;
        this.port = port;
        this.device = device;
        this.address = address;
        this.status = status;
        this.error = error;
        int place = FIRST_KEYS.length;
        String[] names = Arrays.copyOf(FIRST_KEYS, place + (name == null ? 0 : 1) + tags.size() + this.samples.size());
        if (name != null) {
            names[place++] = "name";
        }
        for (String tag : tags.keySet()) {
            names[place++] = tag;
        }
        for (Sample sample : this.samples) {
            names[place++] = sample.name();
        }
        this.keys = Keys.of(names);
    }

    /**
     * {@return this reading as a site gives it: with the key {@code name} and a key for each tag, before the points}
     *
     * @param name the device's name
     * @param tags the device's tags, in order
     */
    public Reading named(String name, Map<String, String> tags) {
        return new Reading(
                time,
                port(),
                device(),
                address(),
                status(),
                error(),
                samples,
                name,
                tags.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(tags)));
    }

    /**
     * {@return the reading that this JSON is the text of} JSON holds no units, and does not mark tags, which therefore come
     * back as points.
     *
     * @param json what {@link #toString()} gave
     * @throws IllegalArgumentException if it is not a reading's
     */
    public static Reading fromJson(String json) {
        JsonFields fields = new JsonFields(json, "a reading");
        String status = fields.take("status", String.class);
        Instant time = fields.takeTime("time");
        String port = fields.take("port", String.class);
        String device = fields.take("device", String.class);
        int address = fields.take("address", Integer.class);
        String error = fields.takeIfGiven("error", String.class);
        boolean named = fields.rest().keySet().stream().limit(1).anyMatch("name"::equals)
                && fields.rest().get("name") instanceof String;
        String name = named ? fields.take("name", String.class) : null;
        List<Sample> samples = fields.rest().entrySet().stream()
                .map(point ->
                        new Sample(point.getKey(), point.getValue(), null, point.getValue() == null ? error : null))
                .toList();
        return new Reading(time, port, device, address, status, error, samples, name, Map.of());
    }

    /** {@return a row of a narrow table for each point, as {@code split(simple("${body.rows}"))} gives them} */
    public List<Row> rows() {
        String when = JsonWriter.time(time);
        return samples.stream().map(sample -> new Row(this, when, sample)).toList();
    }

    /** {@return the device's name in its site, or null without a site} */
    public @Nullable String name() {
        return name;
    }

    /** {@return the device's tags in its site} */
    public Map<String, String> tags() {
        return tags;
    }

    /** {@return when the device first answered in this poll, or when it was found offline} */
    public Instant time() {
        return time;
    }

    /** {@return the port as the endpoint names it} */
    public String port() {
        return port;
    }

    /** {@return the name of the device's profile} */
    public String device() {
        return device;
    }

    /** {@return the device's address on its line} */
    public int address() {
        return address;
    }

    /** {@return {@link #OK}, {@link #PARTIAL} or {@link #OFFLINE}} */
    public String status() {
        return status;
    }

    /** {@return why the status is not ok, or null} */
    public @Nullable String error() {
        return error;
    }

    /** {@return the points with their units and errors, in the order of the keys} */
    public List<Sample> samples() {
        return samples;
    }

    /**
     * {@return the value of a numeric point, or null when it has none}
     *
     * @param point a point of this reading
     */
    public @Nullable Double getDouble(String point) {
        Number value = value(point, Number.class);
        return value == null ? null : value.doubleValue();
    }

    /**
     * {@return the value of a whole-number point, or null when it has none}
     *
     * @param point a point of this reading
     * @throws ArithmeticException if a long cannot hold the value exactly
     */
    public @Nullable Long getLong(String point) {
        Number value = value(point, Number.class);
        return value == null ? null : new BigDecimal(value.toString()).longValueExact();
    }

    /**
     * {@return the value of a boolean point, or null when it has none}
     *
     * @param point a point of this reading
     */
    public @Nullable Boolean getBoolean(String point) {
        return value(point, Boolean.class);
    }

    /**
     * {@return the value of a text or enumerated point, or null when it has none}
     *
     * @param point a point of this reading
     */
    public @Nullable String getString(String point) {
        return value(point, String.class);
    }

    // A misspelt name must not read as "no alarm".
    private <T> @Nullable T value(String point, Class<T> type) {
        if (!containsKey(point)) {
            throw new IllegalArgumentException("This reading has no '" + point + "'. It has " + keySet() + ".");
        }
        Object value = get(point);
        if (value != null && !type.isInstance(value)) {
            throw new IllegalArgumentException("'" + point + "' is " + value + ", not a " + type.getSimpleName() + ".");
        }
        return type.cast(value);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        int place = keys.placeOf(key);
        return place < 0 ? null : valueAt(place);
    }

    private @Nullable Object valueAt(int place) {
        int firstPoint = keys.size() - samples.size();
        if (place >= firstPoint) {
            return samples.get(place - firstPoint).value();
        }
        return switch (place) {
            case 0 -> JsonWriter.time(time);
            case 1 -> port;
            case 2 -> device;
            case 3 -> address;
            case 4 -> status;
            case 5 -> error;
            case 6 -> name;
            default -> tags.get(keys.name(place));
        };
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return keys.placeOf(key) >= 0;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return Collections.unmodifiableSet(new AbstractSet<Entry<String, @Nullable Object>>() {
            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return IntStream.range(0, size())
                        .<Entry<String, @Nullable Object>>mapToObj(
                                place -> new SimpleImmutableEntry<>(keys.name(place), valueAt(place)))
                        .iterator();
            }

            @Override
            public int size() {
                return keys.size();
            }
        });
    }
}
