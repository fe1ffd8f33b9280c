package io.github.ldsmodbus.internal.profile;

import io.github.ldsmodbus.internal.text.Choices;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of device holds, and how it may be asked.
 *
 * @param points by their names in lower case, in the order of the file
 * @param maxGap how many undefined registers a read may cross
 */
public record Profile(
        String name,
        @Nullable String description,
        Quirks quirks,
        int maxRegisters,
        int maxGap,
        int maxAddress,
        Map<String, Point> points,
        List<FixedBlock> blocks,
        List<AlarmRule> alarms,
        BuiltInAlarms builtInAlarms) {
    private static final Pattern RANGE = Pattern.compile("(?i)(.*?)(\\d{1,5})\\s*-\\s*(?:\\1)?(\\d{1,5})");

    static String key(String pointName) {
        return pointName.toLowerCase(Locale.ROOT);
    }

    /** The point of that name, in any letter case. */
    public Point point(String pointName) {
        Point point = points.get(key(pointName));
        if (point == null) {
            throw new IllegalArgumentException(Choices.unknown(
                    "point of " + name,
                    pointName,
                    points.values().stream().map(Point::name).toList()));
        }
        return point;
    }

    public List<Point> defaults() {
        return points.values().stream()
                .filter(point -> point.byDefault() && point.access().readable())
                .toList();
    }

    /** The points of a list such as {@code alarm,pv1-pv40}. In it {@code all} stands for those that pass the test. */
    public List<Point> select(String list, Predicate<Point> all) {
        Set<Point> selected = new LinkedHashSet<>();
        for (String item : list.split(",", -1)) {
            String word = item.strip();
            Matcher range = RANGE.matcher(word);
            if (word.equalsIgnoreCase("all")) {
                points.values().stream().filter(all).forEach(selected::add);
            } else if (points.containsKey(key(word)) || !range.matches()) {
                selected.add(point(word));
            } else {
                int first = Integer.parseInt(range.group(2));
                int last = Integer.parseInt(range.group(3));
                if (first > last) {
                    throw new IllegalArgumentException(
                            "The range of points '" + word + "' runs backwards. Put the lower number first.");
                }
                String digits = "%0" + range.group(2).length() + "d";
                IntStream.rangeClosed(first, last)
                        .forEach(n -> selected.add(point(range.group(1) + String.format(Locale.ROOT, digits, n))));
            }
        }
        return List.copyOf(selected);
    }

    /** This profile for a gateway or a device with a smaller buffer. */
    public Profile limitedTo(int registers) {
        return new Profile(
                name, description, quirks, registers, maxGap, maxAddress, points, blocks, alarms, builtInAlarms);
    }

    /** This profile for a device with alarms of its own. */
    Profile withAlarms(List<AlarmRule> rules, BuiltInAlarms builtIn) {
        return new Profile(
                name,
                description,
                quirks,
                maxRegisters,
                maxGap,
                maxAddress,
                points,
                blocks,
                List.copyOf(rules),
                builtIn);
    }

    /** Whether the point's value is a number. Of the custom types, only the scanner's channels are. */
    boolean isQuantity(Point point) {
        return point.encoding().isNumber() || (point.encoding().type() == ValueType.CUSTOM && quirks == Quirks.SWP);
    }
}
