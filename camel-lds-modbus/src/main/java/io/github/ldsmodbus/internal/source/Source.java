package io.github.ldsmodbus.internal.source;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.endpoint.LinePool;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a route's results come from, between a start and a stop: polls, a sensor's own stream, or another master. */
public sealed interface Source permits Feeds.Subscription, PassiveLine, SniffedLine {
    /** What every consumer logs under. Users' logging set-ups name it, so it does not follow the classes. */
    Logger LOG = LoggerFactory.getLogger("io.github.ldsmodbus.camel.LdsModbusConsumer");

    /** Null for a line that it does not hold. */
    @Nullable
    LineClient client(String port);

    /** Why that line is down, or null. */
    default @Nullable IOException outage(LineClient client) {
        return client.line().failure();
    }

    /** Called several times a second, whatever the route is doing. It must return at once. */
    default void tick() {}

    /** The route may have become ready for a poll, other than by catching up. */
    default void resume() {}

    void close();

    /** Listens to a port with {@code passive=true} or {@code sniff=true}, where nothing can wait for the route. */
    static Source listen(LinePool pool, Watchlist watchlist, Inlet.Maker maker) {
        EndpointOptions port = requireNonNull(watchlist.port());
        Watchlist.Line line = watchlist.lines().get(0);
        Map<Integer, Inlet> inlets = new HashMap<>();
        line.devices().forEach(device -> inlets.put(device.watched().address(), maker.make(line, device, () -> {})));
        Consumer<PollResult> results = result -> {
            Inlet inlet = requireNonNull(inlets.get(result.reading().address()));
            if (inlet.isOpen()) {
                inlet.accept(result);
            }
        };
        return port.passive()
                ? new PassiveLine(pool, line, results)
                : SniffedLine.ofDevices(pool, port, line.devices().get(0).selection(), results);
    }
}
