package io.github.ldsmodbus.internal.profile;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.profile.AlarmRule.Condition;
import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Faults;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Yaml;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lays the {@code alarms} of a profile, or of a site's device, over those that it inherits. */
public final class AlarmReader {
    static final List<String> KEYS = List.of(
            "point",
            "location",
            "text",
            "above",
            "below",
            "clearAt",
            "for",
            "is",
            "isNot",
            "kind",
            "severity",
            "clearAfter",
            "unknownWhile",
            "cableLength");

    private static final int LONGEST_NAME = 100;

    private final Profile profile;
    private final Faults faults;
    /** Every name so far, in lower case. One that is removed, dropped or faulty has no rule. */
    private final Map<String, Optional<AlarmRule>> rules = new LinkedHashMap<>();

    private final Map<String, String> dropped = new LinkedHashMap<>();

    /** Every rule so far, the latest first. What one says of a point holds for later alarms on it, whatever their names. */
    private final Deque<AlarmRule> earlier = new ArrayDeque<>();

    private BuiltInAlarms builtIn;

    AlarmReader(Profile profile, Faults faults) {
        this.profile = profile;
        this.faults = faults;
        this.builtIn = profile.builtInAlarms();
        profile.alarms().forEach(rule -> put(rule.name(), Optional.of(rule)));
    }

    /**
     * The profile with the alarms of one device of a site. What is wrong goes to {@code faults}.
     *
     * @param ofLine what its site and its line say, which goes between the profile's and its own
     */
    public static Profile read(Fields device, BuiltInAlarms ofLine, Profile profile, Faults faults) {
        BuiltInAlarms inherited = ofLine.over(profile.builtInAlarms());
        Profile onLine = profile.withAlarms(profile.alarms(), inherited);
        if (device.isBlank("alarms")) {
            return onLine;
        }
        AlarmReader reader = new AlarmReader(onLine, faults);
        reader.overlay(requireNonNull(device.node("alarms")), point -> false);
        return reader.profile();
    }

    /** The profile with the alarms that have been read. */
    Profile profile() {
        return profile.withAlarms(rules(), builtIn);
    }

    private List<AlarmRule> rules() {
        return rules.values().stream().flatMap(Optional::stream).toList();
    }

    private void put(String name, Optional<AlarmRule> rule) {
        rules.put(Profile.key(name), rule);
        rule.ifPresent(earlier::addFirst);
    }

    /** The names of the inherited alarms that no longer fit their points, and that no later file mentions. */
    List<String> dropped() {
        return List.copyOf(dropped.values());
    }

    /**
     * Reads the alarms of one file.
     *
     * @param redefined whether a file that extends this one changes the point. Its author may never have heard of
     *     the alarm, so one that no longer fits is dropped and is no fault.
     */
    void overlay(Yaml node, Predicate<Point> redefined) {
        if (!(node instanceof Yaml.Mapping alarms)) {
            faults.add(node.place(), "'alarms' gives each alarm by its name, as 'too-warm: {point: t1, above: 27}'.");
            return;
        }
        Map<String, Yaml.Place> seen = new HashMap<>();
        for (Yaml.Pair pair : alarms.pairs()) {
            String name = pair.key().text();
            Yaml.Place place = pair.key().place();
            Yaml.Place first = seen.putIfAbsent(Profile.key(name), place);
            if (first != null) {
                faults.add(
                        place,
                        "the alarm " + Choices.quote(name) + " is a duplicate of the one on line " + first.line()
                                + ". Rename or remove one.");
            } else if (BuiltInAlarms.NAMES.stream().anyMatch(name::equalsIgnoreCase)) {
                builtIn = builtIn.with(name, pair.value(), faults);
            } else if (name.isEmpty()
                    || name.length() > LONGEST_NAME
                    || name.chars().anyMatch(c -> c == '/' || Character.isISOControl(c))) {
                faults.add(
                        place, owner(name) + "an alarm's name has 1 to " + LONGEST_NAME + " characters, and no slash.");
            } else {
                put(name, entry(pair, redefined));
            }
        }
    }

    private Optional<AlarmRule> entry(Yaml.Pair pair, Predicate<Point> redefined) {
        String name = pair.key().text();
        Yaml.Place place = pair.key().place();
        if (pair.value() instanceof Yaml.Mapping keys) {
            return rule(name, new Fields(new Yaml.Mapping(place, keys.pairs()), owner(name), KEYS, faults), redefined);
        }
        dropped.remove(Profile.key(name));
        if (!(pair.value() instanceof Yaml.Scalar word && word.text().matches("(?i)false|no|off"))) {
            faults.add(
                    place,
                    owner(name)
                            + "expected keys, as in {point: t1, above: 27}, or false to remove an inherited alarm.");
        } else if (!rules.containsKey(Profile.key(name))) {
            List<String> names = rules().stream().map(AlarmRule::name).toList();
            faults.add(
                    place,
                    names.isEmpty()
                            ? owner(name) + "false removes an inherited alarm, and there is none."
                            : Choices.unknown("inherited alarm", name, names));
        }
        return Optional.empty();
    }

    private Optional<AlarmRule> rule(String name, Fields fields, Predicate<Point> redefined) {
        AlarmRule inherited =
                rules.getOrDefault(Profile.key(name), Optional.empty()).orElse(null);
        // An alarm that names its point is a new one: the old limit must not come along unseen.
        AlarmRule base = fields.has("point") ? null : inherited;
        if (base == null && !fields.has("point")) {
            // A change to an alarm that was dropped is dropped with it.
            if (!dropped.containsKey(Profile.key(name))) {
                fields.fault("give the point that it watches, as 'point: t1'.");
            }
            return Optional.empty();
        }
        dropped.remove(Profile.key(name));
        Optional<Point> watched =
                base == null ? fields.get("point", profile::point) : Optional.of(profile.point(base.point()));
        String location = fields.has("location")
                ? distance(fields, "location", redefined)
                : base == null ? null : base.location();
        String text = fields.has("text") ? fields.text("text").orElse(null) : base == null ? null : base.text();
        String cableLength = cableLength(fields, location, redefined);
        // A leak that is given anew must not become a mere limit unseen.
        AlarmKind kind =
                inherited == null ? AlarmKind.LIMIT : inherited.policy().kind();
        AlarmPolicy policy = (base == null ? AlarmPolicy.of(kind) : base.policy()).with(fields);
        return watched.flatMap(point -> {
            ConditionReader reader = new ConditionReader(fields, point, profile.isQuantity(point));
            Optional<Condition> condition = reader.read(base == null ? null : base.condition());
            if (!redefined.test(point)) {
                reader.misfits().forEach(misfit -> fields.fault(misfit.key(), misfit.what()));
            } else if (!reader.misfits().isEmpty()) {
                dropped.put(Profile.key(name), name);
            }
            List<String> unknownWhile = unknownWhile(fields, point, redefined);
            String spelt = inherited == null ? name : inherited.name();
            return condition.map(when ->
                    new AlarmRule(spelt, point.name(), when, unknownWhile, location, cableLength, text, policy));
        });
    }

    private List<String> unknownWhile(Fields fields, Point watched, Predicate<Point> redefined) {
        Yaml node = fields.node("unknownWhile");
        if (node == null) {
            return latest(rule -> rule.point().equals(watched.name()))
                    .map(AlarmRule::unknownWhile)
                    .orElse(List.of());
        }
        return Yaml.itemsOf(node).stream()
                .flatMap(item -> fields.parse(item, "unknownWhile", profile::point).stream())
                .filter(point -> fits(
                        point,
                        point.encoding().type() == ValueType.BOOL,
                        redefined,
                        () -> fields.fault(
                                "unknownWhile",
                                "unknownWhile takes readable true-or-false points, and " + point.name()
                                        + " is not one.")))
                .map(Point::name)
                .toList();
    }

    private @Nullable String cableLength(Fields fields, @Nullable String location, Predicate<Point> redefined) {
        if (fields.has("cableLength")) {
            String length = distance(fields, "cableLength", redefined);
            if (location == null && !fields.has("location")) {
                fields.forbid("goes with location", "cableLength");
            }
            // If a later file changes only one of the two, they may no longer have one scale.
            boolean alike = location != null
                    && length != null
                    && redefined.test(profile.point(location)) == redefined.test(profile.point(length));
            return alike ? length : null;
        }
        return latest(rule -> location != null && location.equals(rule.location()))
                .map(AlarmRule::cableLength)
                .orElse(null);
    }

    private Optional<AlarmRule> latest(Predicate<AlarmRule> wanted) {
        return earlier.stream().filter(wanted).findFirst();
    }

    private @Nullable String distance(Fields fields, String key, Predicate<Point> redefined) {
        return fields.text(key)
                .flatMap(given -> fields.get(key, profile::point))
                .filter(point -> fits(
                        point,
                        profile.isQuantity(point),
                        redefined,
                        () -> fields.fault(
                                key, "the " + key + " must be a readable number, and " + point.name() + " is not.")))
                .map(Point::name)
                .orElse(null);
    }

    /** A lesser point that no longer fits is dropped alone, since a leak matters more than its place. */
    private static boolean fits(Point point, boolean rightType, Predicate<Point> redefined, Runnable fault) {
        boolean fits = rightType && point.access().readable();
        if (!fits && !redefined.test(point)) {
            fault.run();
        }
        return fits;
    }

    private static String owner(String name) {
        return "alarm " + Choices.quote(name) + ": ";
    }
}
