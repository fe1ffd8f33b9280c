package io.github.ldsmodbus.sim.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks on what a user sets. Each failure says what to use instead; {@link Instrument} adds where. */
final class Values {

    private Values() {}

    static boolean flag(@Nullable Object value) {
        return choice(value, List.of(false, true)) == 1;
    }

    /** The place of the value among the choices. */
    static int choice(@Nullable Object value, List<?> choices) {
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).toString().equalsIgnoreCase(String.valueOf(value))) {
                return i;
            }
        }
        throw new IllegalArgumentException("use one of " + choices);
    }

    static BigDecimal number(@Nullable Object value, int min, int max) {
        BigDecimal number = within(value, min, max);
        if (number == null) {
            throw new IllegalArgumentException("use a number from " + min + " to " + max);
        }
        return number;
    }

    static int integer(@Nullable Object value, int min, int max) {
        BigDecimal number = within(value, min, max);
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("use a whole number from " + min + " to " + max);
        }
        return number.intValue();
    }

    /** The number as a count of its last decimal place. */
    static int counts(BigDecimal number, int places) {
        return number.setScale(places, RoundingMode.HALF_UP).unscaledValue().intValueExact();
    }

    private static @Nullable BigDecimal within(@Nullable Object value, int min, int max) {
        try {
            BigDecimal number = new BigDecimal(String.valueOf(value));
            return number.doubleValue() >= min && number.doubleValue() <= max ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
