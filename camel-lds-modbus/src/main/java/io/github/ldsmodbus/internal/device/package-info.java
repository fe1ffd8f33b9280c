/** Polls and commands one instrument: plans reads, decodes, writes and verifies. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.device;

import org.jspecify.annotations.NullMarked;
