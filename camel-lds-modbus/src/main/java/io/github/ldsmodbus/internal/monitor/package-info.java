/** The status of the lines and devices in use, and its renderings: health, meters, JMX and the dev console. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.monitor;

import org.jspecify.annotations.NullMarked;
