/**
 * Measures the component beside other Modbus masters. This process is the slave and keeps the time; each master runs
 * in a JVM of its own.
 */
@NullMarked
package io.github.ldsmodbus.examples.benchmark;

import org.jspecify.annotations.NullMarked;
