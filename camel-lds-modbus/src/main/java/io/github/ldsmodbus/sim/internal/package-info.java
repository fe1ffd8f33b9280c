/**
 * The simulator's insides; not API. It is written from the manuals and shares no framing code or register map with the
 * master, so that a mistake in either one fails a test.
 */
@NullMarked
package io.github.ldsmodbus.sim.internal;

import org.jspecify.annotations.NullMarked;
