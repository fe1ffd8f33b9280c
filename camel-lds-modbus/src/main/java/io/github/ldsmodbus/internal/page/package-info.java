/** The live page, for the application's own server to serve. Not API. */
@NullMarked
package io.github.ldsmodbus.internal.page;

import org.jspecify.annotations.NullMarked;
