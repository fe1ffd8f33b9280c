package io.github.ldsmodbus.internal.profile;

/** The families of instruments whose behaviour data cannot describe. */
public enum Quirks {
    NONE,
    LDS,
    JS_DW,
    LC_RS,
    SWP,
    LQT
}
