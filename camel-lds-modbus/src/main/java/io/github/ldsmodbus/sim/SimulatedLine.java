package io.github.ldsmodbus.sim;

import io.github.ldsmodbus.internal.profile.Profiles;
import io.github.ldsmodbus.sim.internal.ConverterSettings;
import io.github.ldsmodbus.sim.internal.Instrument;
import io.github.ldsmodbus.sim.internal.Model;
import io.github.ldsmodbus.sim.internal.StandIn;
import io.github.ldsmodbus.sim.internal.Wire;
import java.time.Duration;

/**
 * A simulated RS-485 line in this JVM: the one behind {@code ldsmodbus:sim:<name>}.
 *
 * <pre>{@code
 * try (SimulatedLine line = SimulatedLine.named("cellar")) {
 *     SimulatedDevice detector = line.add("lds2000", 2);
 *     // Start a route from "ldsmodbus:sim:cellar?device=lds2000&address=2", then:
 *     detector.set("cable1LeakDistance", 12.5).set("cable1Leak", true);
 *     // Stop the route, or it sees the line go down.
 * }
 * }</pre>
 *
 * <p>Where routes run already, as in a {@code @SpringBootTest}, get their instruments from {@link #device}. To begin each
 * test afresh, stop the routes, {@link #close} the line, and start them again.
 *
 * <p>A line needs no set-up: until the first {@link #add}, each endpoint finds the instrument that its URI names. From
 * then on an address with nothing added is silent, as on a real line.
 *
 * <p>All methods may be called from any thread, while routes run.
 */
public final class SimulatedLine implements AutoCloseable {

    private final Wire wire;

    private SimulatedLine(Wire wire) {
        this.wire = wire;
    }

    /**
     * Gives the line of this name, which is made on first use and shared by the whole JVM until it is closed.
     *
     * @param name what follows {@code sim:} in the URI; the line named {@code demo} is {@linkplain #animate() animated}
     * @return a handle on the line
     * @throws IllegalArgumentException if the name is blank
     */
    public static SimulatedLine named(String name) {
        return new SimulatedLine(Wire.named(name));
    }

    /**
     * Gives the port to put in an endpoint URI.
     *
     * @return {@code sim:<name>}
     */
    public String port() {
        return wire.name();
    }

    /**
     * Connects an instrument. It starts at 9600 baud with no parity, and hears only a master with the same settings.
     *
     * @param device {@code lds1000}, {@code lds2000}, {@code lds3000}, {@code lds3100}, {@code lds}, {@code js-dw},
     *     {@code lc-rs}, {@code swp-led16} or {@code lqt3051wl}; case, {@code -} and {@code _} do not matter. For a
     *     profile of your own, as {@code file:meter.yaml} or {@code classpath:meter.yaml}, a plain Modbus slave stands in
     * @param address its bus address
     * @return the instrument, with steady values and no alarm
     * @throws IllegalArgumentException if the name is unknown, or the address is taken or not one that it can have
     */
    public SimulatedDevice add(String device, int address) {
        return new SimulatedDevice(wire.attach(instrument(device, address)));
    }

    private static Instrument instrument(String device, int address) {
        return Profiles.isLocation(device)
                ? StandIn.of(device, address)
                : Model.named(device).at(address);
    }

    /**
     * Finds an instrument, whether it was added or came with an endpoint. One that came with an endpoint then stays on
     * the line when the endpoint stops.
     *
     * @param address the address that it answers to now
     * @return the instrument
     * @throws IllegalArgumentException if there is none at that address
     */
    public SimulatedDevice device(int address) {
        return new SimulatedDevice(wire.fetch(address));
    }

    /** Pulls the adapter out: open connections fail, and no new one can be made until {@link #plugIn()}. */
    public void unplug() {
        wire.plugged(false);
    }

    /** Puts the adapter back, so that the line can be opened again. */
    public void plugIn() {
        wire.plugged(true);
    }

    /**
     * Makes the adapter hear its own requests, even those to an address where there is nothing.
     *
     * @param echo whether every request comes back before its reply; at first false
     */
    public void echo(boolean echo) {
        wire.echo(echo);
    }

    /**
     * Makes measurements drift smoothly. Leak detectors see a leak 3 s after the line was first opened; it lasts 5 s and
     * returns every 15 s. A point that has been {@linkplain SimulatedDevice#set set} stays as it is.
     */
    public void animate() {
        wire.animate();
    }

    /**
     * Puts the line behind a serial device server, for {@code rtu-tcp://localhost:<port>}. It listens on the loopback
     * interface only and runs the line at 9600 8N1. Each client sees the replies to its own requests.
     *
     * @param port the TCP port, or 0 for any free one
     * @return the port that it listens on
     * @throws java.io.UncheckedIOException if the port cannot be had
     */
    public int serveRtuTcp(int port) {
        return wire.serveRtuTcp(port);
    }

    /**
     * Puts the line behind a Modbus TCP gateway, for {@code tcp://localhost:<port>}. It listens on the loopback
     * interface only, takes several clients and runs the line at 9600 8N1. When a device is silent, or its reply is not
     * standard Modbus, the gateway answers with exception 0x0B at once.
     *
     * @param port the TCP port, or 0 for any free one
     * @return the port that it listens on
     * @throws java.io.UncheckedIOException if the port cannot be had
     */
    public int serveTcp(int port) {
        return wire.serveTcp(port, ConverterSettings.IDEAL);
    }

    /**
     * Puts the line behind a Modbus TCP gateway that is as slow and as easily fooled as a real one. It queues requests,
     * repeats an unanswered one without telling its client, answers exception 0x0B in the end, and rests 100 ms between
     * requests. It gives any valid reply to the request that is open, even a late reply to an earlier one.
     *
     * @param port the TCP port on the loopback interface, or 0 for any free one
     * @param timeout how long it waits for each reply; 500 ms is usual
     * @param repeats how often it sends an unanswered request again; 0 to 3 is usual
     * @return the port that it listens on
     * @throws IllegalArgumentException if the timeout is not from 1 ms to 1 hour, or {@code repeats} is negative
     * @throws java.io.UncheckedIOException if the port cannot be had
     */
    public int serveTcp(int port, Duration timeout, int repeats) {
        return wire.serveTcp(
                port, ConverterSettings.TYPICAL.withTimeout(timeout).withRepeats(repeats));
    }

    /**
     * Puts the line behind a gateway that dials in. It calls the loopback interface, whatever the host is, sends its id,
     * and calls again half a second after it is refused or cut off.
     *
     * @param port the port of the route that it calls, as {@code rtu-dial-in://127.0.0.1:4001/cellar}
     * @throws IllegalArgumentException if that is not a {@code rtu-dial-in} or {@code tcp-dial-in} port
     */
    public void dialIn(String port) {
        wire.dialIn(port);
    }

    /** Stops the line's servers, fails its connections and forgets its name, whose next use makes a new line. */
    @Override
    public void close() {
        wire.close();
    }

    @Override
    public String toString() {
        return port();
    }
}
