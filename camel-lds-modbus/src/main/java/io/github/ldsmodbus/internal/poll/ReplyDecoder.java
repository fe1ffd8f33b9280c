package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.instrument.Span;
import io.github.ldsmodbus.internal.instrument.Target;
import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes readings of replies to requests that somebody else chose. */
public final class ReplyDecoder {
    /** Where a point's value comes from. */
    public sealed interface Source {}

    /** A reply that holds all of the point. */
    public record InReply(Span span, List<Integer> values) implements Source {}

    public record Missing(String why) implements Source {}

    private final Target target;
    private final Selection selection;
    private final Set<Point> needed = new LinkedHashSet<>();

    public ReplyDecoder(LineClient client, Selection selection, int address) {
        this.target = new Target(client, selection.device, address);
        this.selection = selection;
        Stream.concat(Stream.ofNullable(selection.countPoint), selection.points.stream())
                .forEach(this::need);
    }

    private void need(Point point) {
        if (!needed.contains(point)) {
            sourcesOf(point).forEach(this::need);
            needed.add(point);
        }
    }

    public Target target() {
        return target;
    }

    /** The points of a reading, each after those that it depends on. */
    public List<Point> needed() {
        return List.copyOf(needed);
    }

    /** The points that a point depends on: its condition, its scale and unit, and the alarms that it locates. */
    public List<Point> sourcesOf(Point point) {
        // A number may never be the same twice, and a point with sources of its own could close a circle.
        Stream<Point> locatedFor = selection.located.stream()
                .filter(dependent -> dependent.points().contains(point))
                .map(Dependent::condition)
                .filter(watched ->
                        !watched.encoding().isNumber() && ownSourcesOf(watched).isEmpty());
        return Stream.concat(ownSourcesOf(point).stream(), locatedFor).toList();
    }

    private List<Point> ownSourcesOf(Point point) {
        return Stream.concat(Stream.of(point.condition(), point.unitPoint()), point.scalingPoints().stream())
                .filter(Objects::nonNull)
                .map(selection.device.profile()::point)
                .toList();
    }

    /** The reads that a master of our own would make. */
    public static List<Span> reads(Selection selection) {
        List<Block> blocks = new ArrayList<>(selection.count);
        blocks.addAll(selection.fast);
        selection.conditional.values().forEach(blocks::addAll);
        blocks.addAll(selection.slow);
        return blocks.stream()
                .map(block -> selection.device.widen(block.span()))
                .toList();
    }

    public PollResult reading(Function<Point, Source> sources) {
        Values values = new Values(target, needed.size());
        needed.forEach(point -> decode(point, sources.apply(point), values));
        Point count = selection.countPoint;
        Selection existing = count != null && values.get(count).value() instanceof Integer number
                ? selection.trimmedTo(number)
                : selection;
        return new PollResult(values.reading(Instant.now(), existing.points, null), null, true);
    }

    private void decode(Point point, Source source, Values values) {
        String condition = point.condition();
        if (condition != null) {
            Object state =
                    values.get(selection.device.profile().point(condition)).value();
            if (!Objects.equals(state, point.when() != null)) {
                values.put(point, state == null ? Decoded.failed(condition + " is unknown") : Decoded.NO_DATA);
                return;
            }
        }
        if (source instanceof InReply reply) {
            values.decode(Block.of(List.of(new Block.Part(point, Span.of(point)))), reply.span(), reply.values());
        } else if (source instanceof Missing missing) {
            values.put(point, Decoded.failed(missing.why()));
        }
    }

    /** A result in which every point is null. A line that is listened to is up when the other master is heard. */
    public PollResult failed(String status, LdsModbusException failure) {
        return new PollResult(
                new Values(target, needed.size()).failed(selection.points, status, failure),
                failure,
                true,
                !(failure instanceof LineDownException));
    }
}
