package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The texts of one alarm's events, for a person who has just been woken. */
sealed interface Wording {
    Wording LINE_DOWN = new OfFailure("is down", "is open again");
    Wording OFFLINE = new OfFailure("is offline", "answers again");
    Wording UNREADABLE = new OfFailure("cannot be checked for alarms", "can be checked for alarms again");

    /**
     * What is wrong.
     *
     * @param last the last sample that was known, or null after a restart
     * @param place such as " at 12.3 m (CRAC 2)", or empty
     */
    String active(Source source, @Nullable Sample last, String place);

    /** That it is over, in words that cannot be taken for a new alarm. */
    String cleared(Source source, @Nullable Sample last, String place);

    static String place(@Nullable Location location, @Nullable String zone) {
        if (location == null) {
            return "";
        }
        return " at " + quantity(location.distance(), location.unit()) + (zone == null ? "" : " (" + zone + ")");
    }

    /** A value's text, with no exponent and no trailing zeros. */
    static String plain(Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    private static String quantity(Object value, @Nullable String unit) {
        return unit == null || unit.isEmpty() ? plain(value) : plain(value) + " " + unit;
    }

    /** For a failure of a device or a line. The sample's error is its cause. */
    record OfFailure(String begun, String ended) implements Wording {
        @Override
        public String active(Source source, @Nullable Sample last, String place) {
            return source.label() + " " + begun + (last == null || last.error() == null ? "" : ": " + last.error());
        }

        @Override
        public String cleared(Source source, @Nullable Sample last, String place) {
            return "Cleared: " + source.label() + " " + ended;
        }
    }

    /** For an alarm that ends because it is no longer watched, though it may still be true. */
    record Withdrawn(Wording was, String why) implements Wording {
        @Override
        public String active(Source source, @Nullable Sample last, String place) {
            return was.active(source, last, place);
        }

        @Override
        public String cleared(Source source, @Nullable Sample last, String place) {
            return "Cleared unchecked, because " + why + ". It was: " + active(source, last, place);
        }
    }

    /** For a declared alarm. */
    record OfRule(AlarmRule rule) implements Wording {
        @Override
        public String active(Source source, @Nullable Sample last, String place) {
            if (rule.text() != null) {
                return rule.text() + place;
            }
            return rule.name() + place + value(": ", last);
        }

        @Override
        public String cleared(Source source, @Nullable Sample last, String place) {
            if (rule.text() != null) {
                return "Cleared. It was: " + rule.text() + place;
            }
            return "Cleared: " + rule.name() + place + " is over" + value(", and ", last);
        }

        private String value(String joint, @Nullable Sample last) {
            Object value = last == null ? null : last.value();
            return last == null || value == null ? "" : joint + rule.point() + " is " + quantity(value, last.unit());
        }
    }
}
