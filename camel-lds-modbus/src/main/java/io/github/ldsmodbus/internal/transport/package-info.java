/** Bytes in and out: serial ports and TCP sockets. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.transport;

import org.jspecify.annotations.NullMarked;
