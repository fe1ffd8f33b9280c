/**
 * Simulated lines and instruments, for testing routes without hardware. Start at {@link
 * io.github.ldsmodbus.sim.SimulatedLine}.
 */
@NullMarked
package io.github.ldsmodbus.sim;

import org.jspecify.annotations.NullMarked;
