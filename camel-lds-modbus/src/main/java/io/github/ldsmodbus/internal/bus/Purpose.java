package io.github.ldsmodbus.internal.bus;

/** What a request is sent for, which decides what it has to wait for. */
public enum Purpose {
    /** Its reply must be its own. */
    VALUES,
    /** Only to hear the device. Any reply shows that it is there, so this waits for none that is owed. */
    PRESENCE,
    /** For values too, but most likely nobody is there: the line is not kept waiting on a mere chance. */
    SEARCH,
    /** A step of a command, which must not overtake a write that may still be on its way. */
    COMMAND
}
