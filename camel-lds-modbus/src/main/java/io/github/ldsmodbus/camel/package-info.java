/** The Camel component behind {@code ldsmodbus:} URIs. */
@NullMarked
package io.github.ldsmodbus.camel;

import org.jspecify.annotations.NullMarked;
