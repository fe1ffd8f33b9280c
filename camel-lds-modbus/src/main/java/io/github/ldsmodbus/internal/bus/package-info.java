/** The one owner of a line: queue, timing, retry, back-off and reconnection. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.bus;

import org.jspecify.annotations.NullMarked;
