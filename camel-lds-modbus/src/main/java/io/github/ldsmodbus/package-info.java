/** What a route receives: readings, and the exceptions of failed polls and writes. */
@NullMarked
package io.github.ldsmodbus;

import org.jspecify.annotations.NullMarked;
