package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.transport.Ticker;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The addresses of one line. */
final class Stations {

    /** This many devices that were answering do not fall silent together: their gateway has. */
    private static final int SILENT_TOGETHER = 3;

    private final Map<Integer, Station> byAddress = new ConcurrentHashMap<>();
    private final Map<Station, Boolean> silentAndWasLive = new HashMap<>();
    private final Ticker ticker;

    Stations(Ticker ticker) {
        this.ticker = ticker;
    }

    Station at(int address) {
        return byAddress.computeIfAbsent(address, key -> new Station(key, ticker));
    }

    Collection<Station> all() {
        return byAddress.values();
    }

    /** When no address owes a reply any more. */
    long guardsOpen() {
        return all().stream()
                .mapToLong(station -> station.guard.opensFor(null))
                .max()
                .orElse(0);
    }

    /** Bytes came, so the connection works. */
    void heard() {
        silentAndWasLive.clear();
    }

    /** Notes a timeout. Tells whether every address now seems silent, as on a connection that is half open. */
    boolean silenced(Station station) {
        silentAndWasLive.putIfAbsent(station, station.isLive());
        long lost =
                silentAndWasLive.values().stream().filter(wasLive -> wasLive).count();
        return lost >= SILENT_TOGETHER
                || all().stream().filter(Station::isLive).allMatch(silentAndWasLive::containsKey);
    }

    /** The line was away, so what seemed the devices' fault may not have been. */
    void lineLost() {
        heard();
        for (Station station : all()) {
            station.changed();
            station.nextProbe = 0;
        }
    }
}
