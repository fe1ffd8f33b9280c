package io.github.ldsmodbus.internal.transport;

/** The parity bit of a serial character. */
public enum Parity {
    NONE,
    ODD,
    EVEN
}
