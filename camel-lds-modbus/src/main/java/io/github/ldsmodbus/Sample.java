package io.github.ldsmodbus;

import org.jspecify.annotations.Nullable;

/**
 * One point of a {@link Reading}: a row of a narrow table.
 *
 * @param name the point's name
 * @param value a Boolean, Number or String; null when there is no value
 * @param unit the unit of the value, or null
 * @param error why the value is null; null when there is a value, or none by design
 */
public record Sample(
        String name,
        @Nullable Object value,
        @Nullable String unit,
        @Nullable String error) {}
