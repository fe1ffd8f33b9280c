/** Where a route's results come from: polls, a sensor's own stream, or another master's traffic. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.source;

import org.jspecify.annotations.NullMarked;
