package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.Reading;

/**
 * What a poll that goes on has read so far of the points that alarms watch.
 *
 * @param ahead how long a leak's location is likely to take from here, in nanoseconds
 */
public record Interim(Reading soFar, long ahead) {}
