package io.github.ldsmodbus.internal.poll;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.instrument.Device;
import io.github.ldsmodbus.internal.instrument.Span;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.profile.Profile;
import io.github.ldsmodbus.internal.profile.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The points that an endpoint reads, and the requests that read them. Immutable. */
public final class Selection {
    /** A boolean point, and the state in which others are read. */
    private record Condition(Point point, boolean state) {}

    final Device device;
    /** What a reading holds. */
    final List<Point> points;
    /** Read first: it says how many of the default points exist. Null unless that is wanted. */
    final @Nullable Point countPoint;

    final List<Block> count;
    final List<Block> fast;
    final Map<Dependent, List<Block>> conditional = new LinkedHashMap<>();

    final List<Block> slow;

    /** The points that alarms watch and that count as soon as they are read: others have yet to be confirmed. */
    final List<Point> signals;

    /** Each alarm's location that comes in another reply than its point, and so has to be confirmed. */
    final List<Dependent> located = new ArrayList<>();

    private final List<AlarmRule> alarms;

    /** What alarms need, which is read whatever the count says. */
    final Set<Point> watched;

    private final Map<Integer, Selection> byCount = new ConcurrentHashMap<>();

    private Selection(Device device, List<Point> points, @Nullable Point countPoint, List<AlarmRule> alarms) {
        this.alarms = alarms;
        this.watched = pointsOf(alarms, device.profile());
        this.device = device;
        this.points = points;
        this.countPoint = countPoint;
        Profile profile = device.profile();
        ReadPlanner planner = new ReadPlanner(device);
        Set<Point> needed = new LinkedHashSet<>(points);
        points.forEach(point -> Stream.of(point.condition(), point.unitPoint())
                .filter(Objects::nonNull)
                .map(profile::point)
                .forEach(needed::add));
        needed.remove(countPoint);
        // A scaling point that does not come in the same reply comes in the same poll, even if it is a slow one.
        Set<Point> everyPoll = new LinkedHashSet<>();
        for (Point point : needed) {
            point.scalingPoints().stream()
                    .map(profile::point)
                    .filter(source -> !planner.reach(point).contains(Span.of(source)))
                    .forEach(everyPoll::add);
            if (!point.slow() && point.condition() == null) {
                everyPoll.add(point);
            }
        }
        needed.addAll(everyPoll);
        needed.forEach(this::check);
        this.count = planner.plan(Stream.ofNullable(countPoint).toList());
        this.fast = planner.plan(everyPoll);
        this.slow = planner.plan(needed.stream()
                .filter(point -> point.slow() && !everyPoll.contains(point))
                .toList());
        needed.stream()
                .filter(point -> point.condition() != null)
                .collect(Collectors.groupingBy(
                        point -> new Condition(profile.point(requireNonNull(point.condition())), point.when() != null),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((condition, members) -> conditional.put(
                        new Dependent(condition.point(), value -> value.equals(condition.state()), members),
                        planner.plan(members)));
        Set<Point> sure = new LinkedHashSet<>(watched);
        for (AlarmRule rule : alarms) {
            if (rule.location() != null) {
                Point point = profile.point(rule.point());
                Point location = profile.point(rule.location());
                if (location.condition() == null && !comeTogether(point, location)) {
                    located.add(new Dependent(
                            point, value -> Boolean.TRUE.equals(rule.holds(value, true)), List.of(location)));
                    sure.remove(location);
                }
            }
        }
        alarms.forEach(rule -> sure.add(profile.point(rule.point())));
        this.signals = sure.stream().filter(point -> point.condition() == null).toList();
    }

    private static Set<Point> pointsOf(List<AlarmRule> alarms, Profile profile) {
        return alarms.stream()
                .flatMap(AlarmRule::points)
                .map(profile::point)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private boolean comeTogether(Point one, Point other) {
        return one.equals(other)
                || fast.stream().anyMatch(block -> block.points().containsAll(List.of(one, other)));
    }

    /** The points of a list as the URI gives it; for null, the device's defaults. */
    public static Selection of(Device device, @Nullable String list) {
        return of(device, list, List.of());
    }

    /** The same, and the points that these alarms need. */
    public static Selection of(Device device, @Nullable String list, List<AlarmRule> alarms) {
        Profile profile = device.profile();
        List<Point> listed = list == null
                ? profile.defaults()
                : profile.select(list, point -> point.access().readable());
        List<Point> points = Stream.concat(listed.stream(), pointsOf(alarms, profile).stream())
                .distinct()
                .toList();
        if (points.isEmpty()) {
            throw new IllegalArgumentException(
                    profile.name() + " has no point that is polled by default. Name some with points=.");
        }
        String count = list == null ? device.dialect().countPoint() : null;
        return new Selection(
                device, points, count == null ? null : profile.points().get(count.toLowerCase(Locale.ROOT)), alarms);
    }

    /** The narrowest read of each value that is always there, from both ends inwards, since gaps come in runs. */
    List<Block> probes() {
        Map<Span, List<Block.Part>> values = Stream.of(slow, fast, count)
                .flatMap(List::stream)
                .flatMap(block -> block.parts().stream())
                .collect(Collectors.groupingBy(Block.Part::reach, LinkedHashMap::new, Collectors.toList()));
        List<Block> inOrder = values.values().stream().map(Block::of).toList();
        return IntStream.range(0, inOrder.size())
                .mapToObj(i -> inOrder.get(i % 2 == 0 ? inOrder.size() - 1 - i / 2 : i / 2))
                .toList();
    }

    /** Whether a block holds any of the {@link #signals}. */
    boolean signals(Block block) {
        return !signals.isEmpty() && !Collections.disjoint(signals, block.points());
    }

    /** The request that reads a point, with that point alone. */
    Block blockOf(Point point) {
        for (Block block : fast) {
            int place = block.points().indexOf(point);
            if (place >= 0) {
                return new Block(
                        block.span(), List.of(point), List.of(block.reaches().get(place)));
            }
        }
        return new ReadPlanner(device).plan(List.of(point)).get(0);
    }

    /** This selection without the points that do not exist at that count. */
    Selection trimmedTo(int existing) {
        return byCount.computeIfAbsent(
                Math.max(1, Math.min(existing, points.size())),
                key -> new Selection(
                        device,
                        points.stream()
                                .filter(point -> device.dialect().exists(point, key) || watched.contains(point))
                                .toList(),
                        countPoint,
                        alarms));
    }

    /** The numbers that a deadband may hold back: not states and codes, nor numbers that are named as alarms. */
    public Set<String> measurements() {
        return points.stream()
                .filter(point ->
                        (point.encoding().isNumber() || point.encoding().type() == ValueType.CUSTOM)
                                && !point.encoding().isField()
                                && !point.name().matches("(?i).*(alarm|status).*"))
                .map(Point::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether it was made for alarms. */
    boolean hasAlarms() {
        return !alarms.isEmpty();
    }

    /** Whether that point is among those asked for. */
    public boolean has(String name) {
        return points.stream().anyMatch(point -> point.name().equals(name));
    }

    /** The most requests that a poll takes, without slow and conditional points. */
    public int requests() {
        return fast.size();
    }

    /** Equal for two selections from one profile that give the same readings. */
    public List<Object> signature() {
        Stream<Point> whateverTheCount = countPoint == null ? points.stream() : watched.stream();
        return List.of(
                points.stream().map(Point::name).toList(),
                whateverTheCount.map(Point::name).toList());
    }

    private void check(Point point) {
        if (!point.access().readable()) {
            throw new IllegalArgumentException(point.name() + " is write-only. Take it out of points.");
        }
        Span block = device.fixedBlock(Span.of(point));
        if (block != null
                && block.count() > block.table().mostPerRead(device.profile().maxRegisters())) {
            throw new IllegalArgumentException("The block " + block + " is never split, and maxRegisters is "
                    + device.profile().maxRegisters() + ". Raise it.");
        }
        if (point.length() > device.profile().maxRegisters()) {
            throw new IllegalArgumentException(
                    point.name() + " takes " + point.length() + " registers, and maxRegisters is "
                            + device.profile().maxRegisters() + ". A value is never split: raise it.");
        }
    }
}
