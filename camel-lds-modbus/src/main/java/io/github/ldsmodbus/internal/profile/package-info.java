/** YAML to immutable profiles, and values to registers and back. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.profile;

import org.jspecify.annotations.NullMarked;
