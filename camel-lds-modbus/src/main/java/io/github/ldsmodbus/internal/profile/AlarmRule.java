package io.github.ldsmodbus.internal.profile;

import io.github.ldsmodbus.internal.text.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One alarm of a device, as a profile or a site declares it. Points are spelt as in a reading.
 *
 * @param point the point that it watches
 * @param unknownWhile true-or-false points; while one is true, the others cannot show that it has ended, or where it is
 * @param location the point that says where, or null
 * @param cableLength the point that says how far a location can be, or null
 * @param text what a person is told, without the place; null for a text made of the name and the value
 */
public record AlarmRule(
        String name,
        String point,
        Condition condition,
        List<String> unknownWhile,
        @Nullable String location,
        @Nullable String cableLength,
        @Nullable String text,
        AlarmPolicy policy) {

    /** When a point's value is an alarm. */
    public sealed interface Condition {}

    /** Raised above the limit, and cleared at {@code clearAt} or below. */
    public record Above(BigDecimal limit, BigDecimal clearAt) implements Condition {}

    /** Raised below the limit, and cleared at {@code clearAt} or above. */
    public record Below(BigDecimal limit, BigDecimal clearAt) implements Condition {}

    /** Raised while the value's text is among these. A boolean point's alarm is {@code Is(Set.of("true"))}. */
    public record Is(Set<String> words) implements Condition {}

    /** Raised while the value's text is not among these. */
    public record IsNot(Set<String> words) implements Condition {}

    /** All the points that it needs. */
    public Stream<String> points() {
        return Stream.concat(Stream.of(point, location, cableLength).filter(Objects::nonNull), unknownWhile.stream());
    }

    /** Whether that value raises the alarm, or keeps it open. Null for no value, or if a limit meets no number. */
    public @Nullable Boolean holds(@Nullable Object value, boolean open) {
        if (value == null) {
            return null;
        }
        BigDecimal number = value instanceof Number given && Double.isFinite(given.doubleValue())
                ? new BigDecimal(given.toString())
                : null;
        if (condition instanceof Is is) {
            return isAmong(is.words(), value, number);
        }
        if (condition instanceof IsNot isNot) {
            return !isAmong(isNot.words(), value, number);
        }
        if (number == null) {
            return null;
        }
        if (condition instanceof Above above) {
            return number.compareTo(open ? above.clearAt() : above.limit()) > 0;
        }
        Below below = (Below) condition;
        return number.compareTo(open ? below.clearAt() : below.limit()) < 0;
    }

    private static boolean isAmong(Set<String> words, Object value, @Nullable BigDecimal number) {
        return words.contains(value.toString()) || (number != null && words.contains(Numbers.plain(number)));
    }
}
