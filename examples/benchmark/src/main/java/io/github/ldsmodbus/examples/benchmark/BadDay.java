package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ordinary trouble on one line. The last {@code dead} of its controllers lose power. */
enum BadDay {
    GOOD("A good day: 32 on a serial line", 32, 0, 0, 0),
    HALF_DEAD("16 of 32 on a serial line have no power", 32, 16, 0, 0),
    SILENT_GATEWAY("4 of 8 behind a gateway that stays silent have no power", 8, 4, 24, 24),
    STEADY_LINK("One behind a gateway, on a steady link of 450 ms", 1, 0, 450, 450),
    UNEVEN_LINK("One behind a gateway, on a link of 100 to 600 ms", 1, 0, 100, 600);

    final String description;
    final int devices;
    final int dead;

    /** A Modbus TCP gateway's least and longest round trip, in milliseconds; 0 on a serial line. */
    final int low;

    final int high;

    BadDay(String description, int devices, int dead, int low, int high) {
        this.description = description;
        this.devices = devices;
        this.dead = dead;
        this.low = low;
        this.high = high;
    }

    boolean isSerial() {
        return high == 0;
    }

    int healthy() {
        return devices - dead;
    }

    Set<Integer> deadAddresses() {
        return IntStream.rangeClosed(healthy() + 1, devices).boxed().collect(Collectors.toSet());
    }

    /**
     * The mean time from a leak to its news, for a master that asks only the healthy controllers and never pauses: half
     * a sweep until the wet one is asked, and that request.
     */
    double limit() {
        double request = isSerial() ? Wire.at(9600).limit(1) : MILLISECONDS.toNanos(low + high) / 2.0;
        return request * (healthy() / 2.0 + 1);
    }
}
