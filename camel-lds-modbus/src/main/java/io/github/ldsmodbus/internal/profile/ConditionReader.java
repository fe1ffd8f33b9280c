package io.github.ldsmodbus.internal.profile;

import io.github.ldsmodbus.internal.profile.AlarmRule.Above;
import io.github.ldsmodbus.internal.profile.AlarmRule.Below;
import io.github.ldsmodbus.internal.profile.AlarmRule.Condition;
import io.github.ldsmodbus.internal.profile.AlarmRule.Is;
import io.github.ldsmodbus.internal.profile.AlarmRule.IsNot;
import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Numbers;
import io.github.ldsmodbus.internal.text.Yaml;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads when one alarm is raised, and judges whether its point can ever say so. */
final class ConditionReader {
    /** A key that is well formed, but does not suit the point. */
    record Misfit(String key, String what) {}

    private final Fields fields;
    private final Point point;
    private final boolean quantity;
    private final List<Misfit> misfits = new ArrayList<>();

    ConditionReader(Fields fields, Point point, boolean quantity) {
        this.fields = fields;
        this.point = point;
        this.quantity = quantity;
    }

    List<Misfit> misfits() {
        return misfits;
    }

    /** {@code inherited} stands unless the keys give another condition. */
    Optional<Condition> read(@Nullable Condition inherited) {
        if (!point.access().readable()) {
            return misfit("point", point.name() + " is write-only, so nothing can watch it.");
        }
        List<String> given =
                Stream.of("above", "below", "is", "isNot").filter(fields::has).toList();
        if (given.size() > 1) {
            fields.fault("give one of above, below, is and isNot. For two limits, write two alarms.");
            return Optional.empty();
        }
        String key = given.isEmpty() ? "" : given.get(0);
        if (key.equals("above") || key.equals("below")) {
            return quantity
                    ? fields.get(key, Numbers::decimal).map(limit -> limit(key.equals("above"), limit))
                    : misfit(key, "'" + key + "' needs a number, and " + point.name() + " is none. Use is or isNot.");
        }
        if (key.isEmpty() && fields.has("clearAt") && inherited instanceof Above above) {
            return Optional.of(limit(true, above.limit()));
        }
        if (key.isEmpty() && fields.has("clearAt") && inherited instanceof Below below) {
            return Optional.of(limit(false, below.limit()));
        }
        fields.forbid("goes with above or below", "clearAt");
        if (!key.isEmpty()) {
            return words(key).map(words -> key.equals("is") ? new Is(words) : new IsNot(words));
        }
        if (inherited != null) {
            return Optional.of(inherited);
        }
        return isTruth()
                ? Optional.of(new Is(Set.of("true")))
                : misfit(
                        "point",
                        point.name() + " is not true or false, so say when it is an alarm, with "
                                + (quantity ? "above or below." : "is or isNot."));
    }

    private Condition limit(boolean above, BigDecimal limit) {
        BigDecimal clearAt = fields.get("clearAt", Numbers::decimal).orElse(limit);
        if (clearAt.compareTo(limit) == (above ? 1 : -1)) {
            fields.fault(
                    "clearAt",
                    "clearAt is where the alarm ends, so it must be " + Numbers.plain(limit)
                            + (above ? " or less." : " or more."));
        }
        return above ? new Above(limit, clearAt) : new Below(limit, clearAt);
    }

    private Optional<Set<String>> words(String key) {
        if (quantity && (point.isScaled() || !point.encoding().isWhole())) {
            return misfit(key, point.name() + " has fractions, and may never be exactly that. Use above or below.");
        }
        List<Yaml> items = Yaml.itemsOf(fields.node(key));
        if (items.isEmpty()) {
            fields.fault(key, "'" + key + "' gives a word or a list of words, as [low, high].");
        }
        Set<String> words = new HashSet<>();
        for (Yaml item : items) {
            Optional<String> word = fields.parse(item, key, text -> text);
            try {
                word.map(this::asInAReading).ifPresent(words::add);
            } catch (IllegalArgumentException e) {
                misfits.add(new Misfit(key, key + ": " + e.getMessage()));
            }
        }
        return misfits.isEmpty() ? Optional.of(Set.copyOf(words)) : Optional.empty();
    }

    private String asInAReading(String word) {
        List<String> choices =
                point.encoding().choices().stream().map(Object::toString).toList();
        if (isTruth()) {
            return Boolean.toString(Numbers.truth(word));
        }
        if (choices.isEmpty() || choices.contains(word)) {
            return quantity ? Numbers.whole(word).toString() : word;
        }
        return Choices.pick("value of " + point.name(), word, choices, choice -> choice);
    }

    private boolean isTruth() {
        List<Object> choices = point.encoding().choices();
        return choices.isEmpty() ? point.encoding().type() == ValueType.BOOL : choices.get(0) instanceof Boolean;
    }

    private <T> Optional<T> misfit(String key, String what) {
        misfits.add(new Misfit(key, what));
        return Optional.empty();
    }
}
