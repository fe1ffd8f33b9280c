/** The {@code ldsmodbus} command: finds, reads, watches and commissions instruments. */
@NullMarked
package io.github.ldsmodbus.examples.toolbox;

import org.jspecify.annotations.NullMarked;
