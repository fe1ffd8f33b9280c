package io.github.ldsmodbus.internal.profile;

import org.jspecify.annotations.Nullable;

/** A point's value, or why it has none. With neither, it has none by design. */
public record Decoded(@Nullable Object value, @Nullable String error) {
    public static final Decoded NO_DATA = new Decoded(null, null);

    public static Decoded of(Object value) {
        return new Decoded(value, null);
    }

    public static Decoded failed(String error) {
        return new Decoded(null, error);
    }
}
