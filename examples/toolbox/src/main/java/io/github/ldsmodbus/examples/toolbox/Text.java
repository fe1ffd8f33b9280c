package io.github.ldsmodbus.examples.toolbox;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.Sample;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits text to a terminal. */
final class Text {
    private static final int NARROWEST_COLUMN = 16;

    private Text() {}

    /** Text from a device or a profile must not move the cursor. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    static String clip(String text, int width) {
        return text.length() <= width ? text : text.substring(0, Math.max(0, width - 3)) + "...";
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    /** Breaks at spaces only, so that a path or a URI can still be copied. */
    static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        String rest = printable(text);
        while (rest.length() > width) {
            int space = rest.lastIndexOf(' ', width);
            space = space > 0 ? space : rest.indexOf(' ', width);
            if (space < 0) {
                break;
            }
            lines.add(rest.substring(0, space));
            rest = rest.substring(space + 1);
        }
        lines.add(rest);
        return lines;
    }

    /** Rows in columns, of which the last wraps. */
    static List<String> table(List<List<String>> rows, int width) {
        int[] widths = new int[rows.get(0).size() - 1];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length() + 2));
        }
        int indent = Arrays.stream(widths).sum();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            String start = IntStream.range(0, widths.length)
                    .mapToObj(i -> pad(printable(row.get(i)), widths[i]))
                    .collect(joining());
            for (String part : wrap(row.get(widths.length), Math.max(NARROWEST_COLUMN, width - indent))) {
                lines.add((start + part).stripTrailing());
                start = " ".repeat(indent);
            }
        }
        return lines;
    }

    /** A value as the JSON has it, with no exponent for an ordinary number; a dash for none. */
    static String value(@Nullable Object value) {
        if (value instanceof Number && value.toString().contains("E")) {
            BigDecimal decimal = new BigDecimal(value.toString()).stripTrailingZeros();
            return Math.abs(decimal.scale()) <= 20 ? decimal.toPlainString() : value.toString();
        }
        return value == null ? "-" : printable(value.toString());
    }

    static String withUnit(Sample sample) {
        return value(sample.value())
                + (sample.value() == null || sample.unit() == null ? "" : " " + printable(sample.unit()));
    }
}
