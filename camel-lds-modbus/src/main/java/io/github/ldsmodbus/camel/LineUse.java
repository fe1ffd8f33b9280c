package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.bus.Lease;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.sim.internal.StandIn;
import io.github.ldsmodbus.sim.internal.Wire;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What a started consumer or producer holds: a lease on its line, its counters, and any simulated instruments. */
final class LineUse implements AutoCloseable {
    final Lease lease;

    private final Deque<Runnable> undo = new ArrayDeque<>();

    /** {@code addresses} are the devices in use; a scan has none. */
    LineUse(LdsModbusComponent component, Options options, List<Integer> addresses, boolean polls) {
        Port port = options.port();
        this.lease = component.lines.lease(port, options.line, options.timing, polls);
        try {
            undo.add(component.watchlist.add(lease, addresses));
            if (port instanceof Wire wire && options.operation == Operation.SCAN) {
                undo.add(wire.provideAllIfEmpty());
            } else if (port instanceof Wire wire) {
                addresses.forEach(address -> undo.add(StandIn.provide(
                        wire,
                        options.device.profile(),
                        !options.given.getRegister().isEmpty(),
                        address)));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        lease.close();
        while (!undo.isEmpty()) {
            undo.removeLast().run();
        }
    }
}
