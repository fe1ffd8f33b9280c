/** Readings and a clock in, alarm events out, and their state to a store. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.alarm;

import org.jspecify.annotations.NullMarked;
