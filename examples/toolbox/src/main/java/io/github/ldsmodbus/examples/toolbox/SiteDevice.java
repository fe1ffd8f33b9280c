package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** A device as its site describes it. */
record SiteDevice(String name, String line, String port, String device, int address) {
    /** Makes one from a row of {@code operation=describe}. */
    static SiteDevice of(Map<?, ?> row) {
        return new SiteDevice(
                String.valueOf(row.get("name")),
                String.valueOf(row.get("line")),
                String.valueOf(row.get("port")),
                String.valueOf(row.get("device")),
                ((Number) requireNonNull(row.get("address"))).intValue());
    }
}
