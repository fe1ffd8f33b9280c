/** A leak detector and a tank meter on Spring Boot. */
@NullMarked
package io.github.ldsmodbus.examples.springboot;

import org.jspecify.annotations.NullMarked;
