package io.github.ldsmodbus.sim.internal;

import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.internal.transport.Transport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The port {@code sim:<name>}. All its time is the ticker's, and it has no thread unless it serves TCP, so under a
 * virtual ticker nothing ever really waits.
 */
public final class Wire implements Port {

    private static final ConcurrentMap<String, Wire> BY_NAME = new ConcurrentHashMap<>();

    private final String key;
    private final Segment segment;
    private final Roster roster;
    private final List<Server> servers = new ArrayList<>();
    private boolean plugged = true;
    private boolean closed;

    private Wire(String name, Ticker ticker) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("A simulated line needs a name, as in sim:demo");
        }
        this.key = name;
        this.segment = new Segment(ticker);
        this.roster = new Roster("sim:" + name, segment);
        if (name.equals("demo")) {
            segment.animate();
        }
    }

    /** The line of this name, made on first use. */
    public static Wire named(String name) {
        return BY_NAME.computeIfAbsent(name, fresh -> new Wire(fresh, Ticker.SYSTEM));
    }

    /** Makes a line on the given ticker, and closes any that had the name. */
    public static Wire create(String name, Ticker ticker) {
        Wire wire = new Wire(name, ticker);
        Wire earlier = BY_NAME.put(name, wire);
        if (earlier != null) {
            earlier.close();
        }
        return wire;
    }

    @Override
    public String name() {
        return "sim:" + key;
    }

    @Override
    public Kind kind() {
        return Kind.SERIAL;
    }

    @Override
    public String identity() {
        return name();
    }

    @Override
    public Ticker ticker() {
        return segment.ticker();
    }

    @Override
    public Transport open(SerialSettings settings) throws IOException {
        // A route outlives a line that is closed and made again, as it does an adapter that is swapped.
        Wire present = BY_NAME.getOrDefault(key, this);
        return (present.ticker().equals(ticker()) ? present : this).connect(settings, true);
    }

    private Adapter connect(SerialSettings settings, boolean hearsItself) throws IOException {
        synchronized (segment) {
            if (closed || !plugged) {
                throw new IOException(whyDown());
            }
            return segment.connect(settings, hearsItself);
        }
    }

    private String whyDown() {
        return closed
                ? name() + " has been closed. Close a SimulatedLine only after the routes that use it have stopped"
                : name() + " is unplugged. Call plugIn() on its SimulatedLine";
    }

    /** Whether bytes take their time on the wire, and a device 4 ms to turn round. Otherwise replies come at once. */
    public void pace(boolean on) {
        segment.pace(on);
    }

    /** Shows each frame that a master writes, on its thread, before any instrument hears it. Replaces any other tap. */
    public void tap(Consumer<byte[]> listener) {
        segment.tap(listener);
    }

    /** Connects an instrument for good. From then on the line counts as set up, and provides nothing. */
    public Drop attach(Instrument instrument) {
        return roster.attach(instrument);
    }

    /** The instrument that answers to an address now. If it was provided, it is no longer withdrawn. */
    public Drop fetch(int address) {
        return roster.fetch(address);
    }

    /**
     * Lends an endpoint a built-in instrument, unless the line was set up or the model cannot have that address.
     *
     * @return what withdraws it, once every borrower has
     */
    public Runnable provide(String device, int address) {
        Model model = Model.named(device);
        return model.canHave(address) ? provide(model.name(), address, () -> model.at(address)) : () -> {};
    }

    /** Lends an instrument of the caller's making. Endpoints that give the same kind and address share one. */
    public Runnable provide(String kind, int address, Supplier<Instrument> maker) {
        return roster.provide(kind, address, maker);
    }

    /** Lends one of each instrument, at addresses 1 to 5, so that a scan of an empty line finds something. */
    public Runnable provideAllIfEmpty() {
        return roster.provideAllIfEmpty();
    }

    /** A connection that was open at an unplugging stays dead, as a real descriptor does. */
    public void plugged(boolean in) {
        synchronized (segment) {
            plugged = in;
            if (!in) {
                segment.disconnectAll(whyDown());
            }
        }
    }

    public void echo(boolean on) {
        segment.echo(on);
    }

    public void animate() {
        segment.animate();
    }

    public int serveRtuTcp(int port) {
        return serve(port, socket -> {
            try (Adapter adapter = connect(SerialSettings.DEFAULT, true)) {
                RtuBridge.run(socket, adapter, ticker());
            }
        });
    }

    public int serveTcp(int port) {
        return serve(port, socket -> {
            try (Adapter adapter = connect(SerialSettings.DEFAULT, false)) {
                MbapGateway.run(socket, adapter, ticker());
            }
        });
    }

    private int serve(int port, Server.Handler handler) {
        synchronized (segment) {
            if (closed) {
                throw new IllegalStateException(name() + " has been closed. Get a new line from SimulatedLine.named");
            }
            Server server = Server.start(name(), port, handler);
            servers.add(server);
            return server.port();
        }
    }

    /** Forgets the name, fails the connections, and waits for the servers' threads to end. */
    public void close() {
        BY_NAME.remove(key, this);
        List<Server> stopping;
        synchronized (segment) {
            closed = true;
            segment.disconnectAll(whyDown());
            stopping = List.copyOf(servers);
            servers.clear();
        }
        stopping.forEach(Server::stop);
    }

    @Override
    public String toString() {
        return name();
    }
}
