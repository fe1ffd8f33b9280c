/** All five instruments on one line, on Camel Main. */
@NullMarked
package io.github.ldsmodbus.examples.quickstart;

import org.jspecify.annotations.NullMarked;
