package io.github.ldsmodbus.internal.bus;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.transport.Port;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines of one component, found by what a port's name stands for. */
public final class Lines {

    /** Lines in use, with what their names stood for when they were made. */
    private final Map<Line, String> active = new LinkedHashMap<>();

    private final Map<String, Line> retired = new HashMap<>();

    /**
     * Joins the port's line, or makes it. Nothing is opened yet.
     *
     * @param polls whether the user is a consumer
     * @throws IllegalArgumentException if the line is in use with other settings
     */
    public Lease lease(Port port, LineSettings settings, Timing timing, boolean polls) {
        String identity = port.identity(); // May ask the DNS, so not under the lock.
        synchronized (this) {
            Line line = find(port, identity);
            if (line != null && (!line.settings.equals(settings) || line.port.kind() != port.kind())) {
                throw new IllegalArgumentException(
                        port.name() + " (" + settings + ") is the same line as " + line.name() + " (" + line.settings
                                + "), which is in use. All endpoints on a line need the same line settings: set them once, on the component.");
            }
            line = line == null ? create(port, settings, identity) : line;
            Lease lease = new Lease(this, line, port, settings, timing, polls);
            line.leases.add(lease);
            return lease;
        }
    }

    /** The lines in use. */
    public synchronized List<Line> all() {
        return List.copyOf(active.keySet());
    }

    /** Tells whether that was the line's last lease. */
    synchronized boolean release(Lease lease, Line line) {
        line.release(lease);
        if (!line.leases.isEmpty()) {
            return false;
        }
        retired.values().removeIf(Line::isOver);
        retired.put(requireNonNull(active.remove(line)), line);
        return true;
    }

    /** The line that a lease belongs on, now that its own is down. */
    synchronized Line rehome(Lease lease, Line current) {
        if (lease.port.kind() != Port.Kind.SERIAL) {
            return current;
        }
        String identity = lease.port.identity();
        Line line = find(lease.port, identity);
        // With clashing settings it stays down, and says that the port is held.
        if (line == current || (line != null && !line.settings.equals(lease.settings))) {
            return current;
        }
        line = line == null ? create(lease.port, lease.settings, identity) : line;
        line.leases.add(lease);
        release(lease, current);
        return line;
    }

    private @Nullable Line find(Port port, String identity) {
        Line found = null;
        for (Map.Entry<Line, String> entry : active.entrySet()) {
            Line line = entry.getKey();
            if (identity.equals(line.openedAs())) {
                return line;
            }
            String known = line.port.kind() == Port.Kind.SERIAL ? line.port.identity() : entry.getValue();
            if (found == null && (known.equals(identity) || line.name().equals(port.name()))) {
                found = line;
            }
        }
        return found;
    }

    private Line create(Port port, LineSettings settings, String identity) {
        Line line = new Line(port, settings, retired.remove(identity));
        active.put(line, identity);
        line.start();
        return line;
    }
}
