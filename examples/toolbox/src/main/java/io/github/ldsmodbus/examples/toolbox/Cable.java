package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.examples.toolbox.Terminal.Style;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cable of a device's status, for a terminal to draw. */
record Cable(
        String name,
        String state,
        String words,
        @Nullable Double at,
        @Nullable Double length,
        String unit,
        List<String> points) {
    static final String LENGTH_HINT = " (give --cable-length to draw it)";

    /** {@code givenLength} is for one whose device reports no length. */
    static Cable of(Map<?, ?> cable, @Nullable Double givenLength) {
        Double length = number(cable.get("length"));
        return new Cable(
                String.valueOf(cable.get("name")),
                String.valueOf(cable.get("state")),
                String.valueOf(cable.get("words")),
                number(cable.get("at")),
                length == null ? givenLength : length,
                Objects.toString(cable.get("unit"), "m"),
                Snapshot.list(cable, "points", String.class));
    }

    private static @Nullable Double number(@Nullable Object value) {
        return value == null ? null : Double.valueOf(value.toString());
    }

    Style style() {
        return state.equals("dry") ? Style.GOOD : state.equals("unknown") ? Style.WARNING : Style.ALARM;
    }

    String text() {
        String said = state.equals("dry") ? words.toLowerCase(Locale.ROOT) : words.toUpperCase(Locale.ROOT);
        if (at == null) {
            return state.equals("leak") ? said + ", position unknown" : said;
        }
        return said + " at " + Text.value(at) + " " + unit
                + (length == null ? LENGTH_HINT : at > length ? ", beyond the cable's length" : "");
    }

    /** The cable from the controller to its end, in this many columns. */
    String drawing(int width) {
        int cells = Math.max(10, width - 12);
        boolean placed = state.equals("leak") && at != null && length != null;
        String sign = switch (state) {
            case "leak" -> placed ? "=" : "!";
            case "fault" -> "/";
            case "dry" -> "=";
            default -> "?";
        };
        StringBuilder wire = new StringBuilder(sign.repeat(cells));
        if (placed) {
            double share = requireNonNull(at) / requireNonNull(length);
            wire.setCharAt((int) Math.round(Math.max(0, Math.min(1, share)) * (cells - 1)), share > 1 ? '>' : 'X');
        }
        return "0 |" + wire + "| " + (length == null ? "?" : Text.value(length)) + " " + unit;
    }
}
