package io.github.ldsmodbus.internal.alarm;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The device or the line that an alarm is about. A line has no device and no address. */
record Source(
        @Nullable String site,
        @Nullable String name,
        String port,
        @Nullable String device,
        @Nullable Integer address,
        Map<String, String> tags) {

    String id(String alarm) {
        if (name != null) {
            return (site == null ? "" : site + "/") + name + "/" + alarm;
        }
        return address == null ? port + "/" + alarm : port + "/" + address + "/" + alarm;
    }

    boolean isAt(Source other) {
        return port.equals(other.port) && Objects.equals(address, other.address);
    }

    /** What a person calls it, at the start of a sentence. */
    String label() {
        if (address == null) {
            return "Line " + (name == null ? port : name);
        }
        return name == null ? "The " + device + " at address " + address + " on " + port : name;
    }
}
