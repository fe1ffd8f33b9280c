package io.github.ldsmodbus.internal.profile;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Faults;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Yaml;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A profile while the files of its {@code extends} chain are laid over each other. */
final class Draft {
    static final List<String> KEYS = List.of(
            "name",
            "description",
            "extends",
            "quirks",
            "maxRegisters",
            "maxGap",
            "maxAddress",
            "defaults",
            "points",
            "blocks",
            "alarms");

    private static final Logger LOG = LoggerFactory.getLogger(Draft.class);
    /** The keys after which a point's numbers mean something else, so that an inherited valid range does not hold. */
    private static final List<String> RESCALING =
            List.of("table", "type", "bit", "bits", "mask", "scale", "offset", "values", "exponent", "factor");

    /** The keys that tell one point from another. */
    private static final List<String> NO_DEFAULTS = List.of("register", "reference", "count", "stride");

    private static final int MAX_POINTS = 10_000;
    /** The most that one Modbus read can carry. */
    private static final int MODBUS_MAX_REGISTERS = 125;

    /** {@code layer} is the index of the last file that gave the point. */
    private record Entry(String name, Fields fields, int layer) {}

    private final Faults faults;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<Fields> files = new ArrayList<>();
    private String name = "modbus";
    private @Nullable String description;
    private Quirks quirks = Quirks.NONE;
    private int maxRegisters = MODBUS_MAX_REGISTERS;
    private int maxGap;
    private int maxAddress = 247;

    Draft(Faults faults) {
        this.faults = faults;
    }

    /** Lays one file over those that it extends. */
    void overlay(Fields file, String fallbackName) {
        name = file.text("name").orElse(fallbackName);
        description = file.text("description").orElse(null);
        quirks = file.word("quirks", Quirks.class).orElse(quirks);
        maxRegisters = file.number("maxRegisters", 1, MODBUS_MAX_REGISTERS).orElse(maxRegisters);
        maxGap = file.number("maxGap", 0, MODBUS_MAX_REGISTERS).orElse(maxGap);
        maxAddress = file.number("maxAddress", 1, 255).orElse(maxAddress);
        if (file.node("points") instanceof Yaml.Mapping points) {
            overlayPoints(points, defaults(file));
        } else if (file.has("points") || (entries.isEmpty() && faults.count() == 0)) {
            file.fault("points", "'points' gives each point by its name, as 'level: {table: holding, register: 4}'.");
        }
        files.add(file);
    }

    private @Nullable Fields defaults(Fields file) {
        if (file.isBlank("defaults")) {
            return null;
        }
        Fields defaults = new Fields(requireNonNull(file.node("defaults")), "defaults: ", PointReader.KEYS, faults);
        NO_DEFAULTS.forEach(key -> defaults.forbid("belongs to one point", key));
        return defaults.without(NO_DEFAULTS.toArray(String[]::new));
    }

    private void overlayPoints(Yaml.Mapping points, @Nullable Fields defaults) {
        Map<String, Yaml.Place> seen = new HashMap<>();
        for (Yaml.Pair pair : points.pairs()) {
            Fields given = fieldsOf(pair);
            boolean isNew = given.has("register") || given.has("reference");
            // An inherited point that is only changed keeps what its own file gave it.
            Fields fields = isNew && defaults != null ? given.withDefaults(defaults) : given;
            PointSeries.expand(pair.key().text(), fields, MAX_POINTS, (point, own) -> {
                Yaml.Place first =
                        seen.putIfAbsent(Profile.key(point), pair.key().place());
                if (first == null) {
                    put(point, own);
                } else {
                    faults.add(
                            pair.key().place(),
                            "the point " + Choices.quote(point) + " is a duplicate of the one on line " + first.line()
                                    + ". Rename or remove one.");
                }
            });
        }
    }

    /** Adds a point from the URI. */
    void add(Yaml.Pair pair) {
        if (entries.containsKey(Profile.key(pair.key().text()))) {
            faults.add(pair.key().place(), name + " already has a point of that name. Choose another.");
        } else {
            put(pair.key().text(), fieldsOf(pair));
        }
    }

    private Fields fieldsOf(Yaml.Pair pair) {
        // Faults of a point as a whole belong on the line of its name.
        Yaml node = pair.value() instanceof Yaml.Mapping keys
                ? new Yaml.Mapping(pair.key().place(), keys.pairs())
                : pair.value();
        return new Fields(node, "point " + Choices.quote(pair.key().text()) + ": ", PointReader.KEYS, faults);
    }

    private void put(String given, Fields own) {
        Fields fields = own;
        Entry parent = entries.get(Profile.key(given));
        // A point that moves is a new one: the old scale must not come along unseen.
        if (parent != null && !fields.has("register") && !fields.has("reference")) {
            Fields inherited =
                    RESCALING.stream().anyMatch(own::has) ? parent.fields().without("valid") : parent.fields();
            fields = own.over(own.has("when") || own.has("unless") ? inherited.without("when", "unless") : inherited);
        }
        entries.put(Profile.key(given), new Entry(parent == null ? given : parent.name(), fields, files.size()));
        if (entries.size() > MAX_POINTS) {
            throw faults.fatal(own.place, "a profile may have 10,000 points at most.");
        }
    }

    Profile finish() {
        Map<String, Point> points = new LinkedHashMap<>();
        entries.forEach((key, entry) -> points.put(key, PointReader.read(entry.name(), entry.fields())));
        Profile profile = new Profile(
                name,
                description,
                quirks,
                maxRegisters,
                maxGap,
                maxAddress,
                Collections.unmodifiableMap(points),
                blocks(points.values()),
                List.of(),
                BuiltInAlarms.USUAL);
        entries.forEach((key, entry) -> check(requireNonNull(points.get(key)), entry.fields(), profile));
        return withAlarms(profile);
    }

    /** Those of the last file that gives any. */
    private List<FixedBlock> blocks(Collection<Point> points) {
        return files.stream()
                .filter(file -> file.has("blocks"))
                .reduce((earlier, later) -> later)
                .map(file -> FixedBlock.read(file, points, maxRegisters, faults))
                .orElse(List.of());
    }

    private Profile withAlarms(Profile profile) {
        AlarmReader alarms = new AlarmReader(profile, faults);
        for (int i = 0; i < files.size(); i++) {
            int layer = i;
            Yaml node = files.get(layer).node("alarms");
            if (node != null) {
                alarms.overlay(
                        node,
                        point -> requireNonNull(entries.get(Profile.key(point.name())))
                                        .layer()
                                > layer);
            }
        }
        faults.check();
        for (String alarm : alarms.dropped()) {
            LOG.warn(
                    "The profile {} changes a point so that the inherited alarm {} no longer fits it, and is never"
                            + " raised. Under 'alarms', give it anew or write '{}: false'.",
                    name,
                    alarm,
                    alarm);
        }
        return alarms.profile();
    }

    /** What can be judged only once all points are known. */
    private void check(Point point, Fields fields, Profile profile) {
        if (point.length() > maxRegisters) {
            fields.fault("it takes " + point.length() + " registers, and maxRegisters is " + maxRegisters
                    + ". A value is never split across reads.");
        }
        if (point.encoding().type() == ValueType.CUSTOM && quirks == Quirks.NONE) {
            fields.fault("type", "the type custom is for the built-in devices, whose quirks decode it.");
        }
        if (EncodingReader.hasValid(fields) && !profile.isQuantity(point)) {
            fields.forbid("applies to numbers only", "valid");
        } else if (EncodingReader.hasValid(fields)
                && !point.isScaled()
                && point.encoding().isNumber()
                && point.encoding().min().compareTo(point.encoding().max()) > 0) {
            fields.fault(
                    "valid",
                    "no value that it can hold is valid. Give the range in real units, after scale and offset.");
        }
        PointLinks.check(point, fields, profile);
    }
}
