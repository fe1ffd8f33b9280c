package io.github.ldsmodbus.internal.endpoint;

import io.github.ldsmodbus.internal.bus.LineClient;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a route's results come from, between a start and a stop: polls, a sensor's own stream, or another master. */
public interface Source {

    /** One for each line. */
    List<LineClient> clients();

    /** Why that line is down, or null. */
    default @Nullable IOException outage(LineClient client) {
        return client.line().failure();
    }

    /** Called several times a second, whatever the route is doing. It must return at once. */
    void tick();

    /** The route is no longer suspended. */
    default void resume() {}

    void close();
}
