/** A leak detector on Camel Quarkus. */
@NullMarked
package io.github.ldsmodbus.examples.quarkus;

import org.jspecify.annotations.NullMarked;
