package io.github.ldsmodbus.internal.endpoint;

import io.github.ldsmodbus.internal.bus.LineClient;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a started consumer or producer holds: a client on its line, its counters, and any simulated instruments. */
public final class LineResources implements AutoCloseable {
    private final LineClient client;
    private final Deque<Runnable> undo = new ArrayDeque<>();

    public LineResources(LineClient client) {
        this.client = client;
    }

    public LineClient client() {
        return client;
    }

    public void onClose(Runnable action) {
        undo.add(action);
    }

    @Override
    public void close() {
        client.close();
        while (!undo.isEmpty()) {
            undo.removeLast().run();
        }
    }
}
