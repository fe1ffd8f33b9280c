package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The points of one poll that mean something only under a condition: those with {@code when} or {@code unless}, and the
 * locations of alarms. A condition can end between its own read and theirs: a cable dries, and its distance falls to 0.
 * So a value that has changed counts only if the condition held before it was read, and still holds after.
 */
final class Conditions {
    private final Poller poller;
    private final Values values;
    private final Consumer<Block> ask;
    /** Those whose conditions hold, and later only those of them with a new value. */
    private final List<Dependent> dependents = new ArrayList<>();
    /** The conditions that are being read again, with what the reading shows for them. */
    private final Map<Point, Decoded> rereads = new HashMap<>(0);
    /** What has been read, in order, if there are locations to confirm. */
    private final List<Point> heard = new ArrayList<>();

    Conditions(Poller poller, Values values, Consumer<Block> ask) {
        this.poller = poller;
        this.values = values;
        this.ask = ask;
    }

    void heard(Block block) {
        if (!poller.selection.located.isEmpty()) {
            heard.addAll(block.points());
        }
    }

    /** Asks for the points whose conditions hold, unless they have been read since. */
    void read() {
        Selection selection = poller.selection;
        selection.conditional.forEach((dependent, blocks) -> {
            if (holds(dependent)) {
                dependents.add(dependent);
                blocks.forEach(ask);
            } else {
                drop(dependent);
            }
        });
        for (Dependent dependent : selection.located) {
            Point location = dependent.points().get(0);
            if (!holds(dependent)) {
                // What a dry cable shows may be the same, and must not pass as confirmed for the next leak.
                poller.confirmed.remove(location.name());
            } else if (isNew(location)) {
                dependents.add(dependent);
                if (heard.indexOf(location) < heard.indexOf(dependent.condition())) {
                    ask.accept(selection.blockOf(location));
                }
            }
        }
    }

    /** Asks once more for each condition under which a value is new. */
    void reread() {
        dependents.removeIf(dependent -> dependent.points().stream().noneMatch(this::isNew));
        for (Dependent dependent : dependents) {
            Point condition = dependent.condition();
            if (rereads.putIfAbsent(condition, values.get(condition)) == null) {
                ask.accept(poller.selection.blockOf(condition));
            }
        }
    }

    private boolean isNew(Point point) {
        Object value = values.get(point).value();
        return value != null && !value.equals(poller.confirmed.get(point.name()));
    }

    /** Drops the values whose conditions have ended. The conditions stay as first read, so that no brief alarm is lost. */
    void confirm() {
        for (Dependent dependent : dependents) {
            if (holds(dependent)) {
                dependent
                        .points()
                        .forEach(point -> poller.confirmed.put(
                                point.name(), values.get(point).value()));
            } else {
                drop(dependent);
            }
        }
        rereads.forEach(values::put);
    }

    private boolean holds(Dependent dependent) {
        Object value = values.get(dependent.condition()).value();
        return value != null && dependent.holds().test(value);
    }

    private void drop(Dependent dependent) {
        Point condition = dependent.condition();
        Decoded none = values.get(condition).value() == null
                ? Decoded.failed("not read, since " + condition.name() + " is unknown")
                : Decoded.NO_DATA;
        dependent.points().forEach(point -> values.put(point, none));
    }
}
