package io.github.ldsmodbus.internal.profile;

/** What may be done with a point. */
public record Access(boolean readable, boolean writable, boolean commissioning) {
    @Override
    public String toString() {
        return !writable ? "read" : readable ? "read-write" : "write";
    }
}
