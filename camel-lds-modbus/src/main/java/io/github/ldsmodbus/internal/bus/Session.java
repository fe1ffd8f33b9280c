package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.internal.transport.Parity;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A command's use of a line. Its calls block, on the line's thread. */
public final class Session implements AutoCloseable {

    private final Line line;
    private final Master master;
    private final Timing timing;
    private final Set<Integer> addresses = new HashSet<>();
    private boolean reconfigured;

    Session(Line line, Master master, Timing timing) {
        this.line = line;
        this.master = master;
        this.timing = timing;
    }

    /** Sends a read, with retries, or a write, once: whether a write is safe to repeat is for the caller to find out. */
    public Outcome send(Request request) {
        return run(new Transaction(
                request, timing, request.isRead() ? 1 + timing.retries() : 1, Transaction.Silence.FAULT));
    }

    /** Asks whether anything answers this read. Silence is expected, and does not cast doubt on the connection. */
    public Outcome probe(Request request) {
        return run(new Transaction(request, timing, 1 + timing.retries(), Transaction.Silence.TO_CONFIRM));
    }

    private Outcome run(Transaction transaction) {
        Request request = transaction.request;
        addresses.add(request.address());
        if (!request.isRead()) {
            // A broadcast, or a change of address, reaches more than the one station.
            master.stations.all().stream()
                    .filter(station -> addresses.contains(station.address())
                            || request.address() == 0
                            || request.address() == 0xFF)
                    .forEach(station -> {
                        station.changed();
                        station.nextProbe = 0;
                    });
        }
        Outcome outcome = null;
        while (outcome == null) {
            while (master.opensFor(transaction) > line.ticker.nanos()) {
                boolean exclusive = reconfigured || addresses.contains(0);
                line.pollMeanwhile(master.opensFor(transaction), address -> !exclusive && !addresses.contains(address));
            }
            Outcome tried = master.attempt(transaction);
            outcome = tried == null ? null : transaction.conclude(tried);
        }
        if (outcome instanceof Outcome.Answered) {
            master.stations.at(request.address()).nextProbe = 0;
        }
        return outcome;
    }

    /** Whether a write's confirmation can be told from its echo. Any read finds that out. */
    public boolean echoKnown() {
        return master.echoKnown();
    }

    /** How many times a write that surely did not arrive may be sent again. */
    public int retries() {
        return timing.retries();
    }

    /**
     * Talks at other settings until the session ends. Null keeps the line's own.
     *
     * @return false if the line cannot: a gateway's settings are out of reach
     */
    public boolean talkAt(@Nullable Integer baudRate, @Nullable String parity) {
        SerialSettings own = line.settings.serial();
        SerialSettings other = new SerialSettings(
                baudRate == null ? own.baudRate() : baudRate,
                parity == null ? own.parity() : Parity.valueOf(parity.toUpperCase(Locale.ROOT)),
                own.stopBits(),
                own.rs485());
        boolean done = master.configure(other);
        reconfigured |= done;
        return done;
    }

    @Override
    public void close() {
        if (reconfigured) {
            master.configure(line.settings.serial());
        }
    }
}
