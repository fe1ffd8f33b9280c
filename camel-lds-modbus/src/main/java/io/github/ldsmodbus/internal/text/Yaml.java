package io.github.ldsmodbus.internal.text;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node of a YAML document. Scalars stay text, so that nothing is built from a file and no number is guessed at. */
public sealed interface Yaml {
    /** The file and line, as an error gives them. */
    Place place();

    record Place(String file, int line) {
        @Override
        public String toString() {
            return line > 0 ? file + ", line " + line : file;
        }
    }

    record Scalar(Place place, String text) implements Yaml {}

    record Sequence(Place place, List<Yaml> items) implements Yaml {}

    record Mapping(Place place, List<Pair> pairs) implements Yaml {}

    record Pair(Scalar key, Yaml value) {}

    /** The items of a list, or a single value as the only one. None for null. */
    static List<Yaml> itemsOf(@Nullable Yaml node) {
        return node instanceof Sequence list
                ? list.items()
                : Stream.ofNullable(node).toList();
    }
}
