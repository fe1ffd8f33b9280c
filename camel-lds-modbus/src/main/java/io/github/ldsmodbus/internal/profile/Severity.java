package io.github.ldsmodbus.internal.profile;

/** How much an alarm matters, the most first. */
public enum Severity {
    CRITICAL,
    ERROR,
    WARNING,
    INFO
}
