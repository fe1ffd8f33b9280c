package io.github.ldsmodbus.internal.profile;

import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Numbers;
import io.github.ldsmodbus.internal.text.Yaml;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a point that give a meaning to single raw values. */
final class CodeReader {
    private CodeReader() {}

    static Words words(Fields fields, Layout layout) {
        Map<Long, String> words = new LinkedHashMap<>();
        Yaml node = fields.node("values");
        List<Yaml.Pair> pairs = node instanceof Yaml.Mapping mapping ? mapping.pairs() : numbered(node);
        if (node != null && pairs.isEmpty()) {
            fields.fault(
                    "values", "values gives a word for each code, as {0: off, 1: auto}, or as [off, auto] from 0 up.");
        }
        for (Yaml.Pair pair : pairs) {
            fields.parse(pair.key(), "values", text -> bitsOf(text, layout)).ifPresent(code -> {
                if (words.put(
                                code,
                                fields.parse(pair.value(), "values", text -> text)
                                        .orElse(""))
                        != null) {
                    fields.fault("values", "the code " + pair.key().text() + " is given twice.");
                }
            });
        }
        Optional<String> otherwise = fields.get("otherwise", text -> text);
        Function<String, Object> typed = typeOf(
                Stream.concat(words.values().stream(), otherwise.stream()).toList());
        Map<Long, Object> byCode = new LinkedHashMap<>();
        words.forEach((code, word) -> byCode.put(code, typed.apply(word)));
        return new Words(byCode, otherwise.map(typed).orElse(null));
    }

    /** Quoting changes nothing, so the words themselves decide whether they are numbers, truth values or text. */
    private static Function<String, Object> typeOf(List<String> words) {
        if (words.stream().allMatch(word -> word.matches("0|-?[1-9]\\d{0,8}"))) {
            return Integer::valueOf;
        }
        return words.stream().allMatch(word -> word.matches("(?i)true|false")) ? Boolean::valueOf : word -> word;
    }

    private static List<Yaml.Pair> numbered(@Nullable Yaml node) {
        List<Yaml> items = node instanceof Yaml.Sequence sequence ? sequence.items() : List.of();
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Yaml.Pair(new Yaml.Scalar(items.get(i).place(), Integer.toString(i)), items.get(i)))
                .toList();
    }

    static Set<Long> noData(Fields fields, Layout layout) {
        Yaml node = fields.node("noData");
        List<Yaml> items = Yaml.itemsOf(node);
        return items.stream()
                .flatMap(item -> fields.parse(item, "noData", text -> bitsOf(text, layout)).stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Hex is always a pattern of bits. A decimal is a raw number, and may be signed or unsigned. */
    private static long bitsOf(String text, Layout layout) {
        if (layout.type().isFloat() && text.matches("(?i)\\.?nan")) {
            return layout.canonical(-1L);
        }
        ValueType type = layout.type();
        boolean pattern = Numbers.isHex(text)
                || !(type.isFloat() || type.isBcd() || type == ValueType.SIGN_MAGNITUDE16 || type == ValueType.MOD10K);
        BigDecimal number = pattern ? new BigDecimal(Numbers.whole(text)) : Numbers.decimal(text);
        boolean fits = pattern
                ? number.toBigInteger().bitLength() + (number.signum() < 0 ? 1 : 0)
                        <= (layout.type() == ValueType.BOOL ? 1 : layout.width())
                : number.compareTo(layout.least()) >= 0 && number.compareTo(layout.greatest()) <= 0;
        if (!fits) {
            throw new IllegalArgumentException(Choices.quote(text)
                    + " does not fit this point. Give the raw value, before scale and offset, or its bits, as 0x8000.");
        }
        return pattern
                ? layout.canonical(number.longValue() & (-1L >>> (64 - layout.width())))
                : layout.nearest(number);
    }
}
