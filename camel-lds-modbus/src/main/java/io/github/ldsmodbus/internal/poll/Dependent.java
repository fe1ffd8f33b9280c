package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.internal.profile.Point;
import java.util.List;
import java.util.function.Predicate;

/** Points that mean something only while another, their condition, has a value that {@code holds}. */
record Dependent(Point condition, Predicate<Object> holds, List<Point> points) {}
