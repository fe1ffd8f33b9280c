/** Frames to bytes and back. Pure: no I/O and no clock. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.protocol;

import org.jspecify.annotations.NullMarked;
