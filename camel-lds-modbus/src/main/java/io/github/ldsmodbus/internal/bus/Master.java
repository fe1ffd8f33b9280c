package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes tries on a line, connecting as need be, and keeps the books on them. Used by the line's thread alone. */
final class Master {

    final Stations stations;
    final Counters counters;
    final Connection connection;
    private final Port port;
    private final LineSettings settings;
    private final Ticker ticker;
    private final Consumer<Frame> unasked;
    private @Nullable Link link;
    /** The last link to a gateway, which stays the same box. A serial adapter may be swapped. */
    private @Nullable Link previous;

    private boolean breaksOnRequests;

    Master(Port port, LineSettings settings, Consumer<Frame> unasked) {
        this.port = port;
        this.settings = settings;
        this.ticker = port.ticker();
        this.unasked = unasked;
        this.stations = new Stations(ticker);
        this.counters = new Counters(ticker);
        this.connection = new Connection(port, settings, counters);
    }

    /** When the guards let a transaction go out. */
    long opensFor(Transaction transaction) {
        Request request = transaction.request;
        long own = stations.at(request.address()).guard.opensFor(transaction);
        // Anybody's late reply would pass for the answer to a read of address 0.
        return request.address() == 0 && own != 0 ? stations.guardsOpen() : own;
    }

    /** One try. Null if it was not sent after all, because a late reply has just prolonged the guard. */
    @Nullable
    Outcome attempt(Transaction transaction) {
        while (true) {
            Link open;
            try {
                open = link();
            } catch (IOException e) {
                return new Outcome.Down(e, false);
            }
            boolean sent = false;
            try {
                Outcome jammed = open.awaitSilence(transaction.request, transaction.timing);
                counters.discarded(open.takeStrayBytes());
                if (jammed != null || opensFor(transaction) > ticker.nanos()) {
                    return jammed;
                }
                sent = true;
                return settle(transaction, open, open.exchange(transaction.request, transaction.timing));
            } catch (IOException e) {
                boolean unseen = broke(e);
                if (sent) {
                    guard(transaction, false);
                }
                breaksOnRequests = sent && !unseen && port.kind() != Port.Kind.SERIAL;
                if (!unseen || (sent && !transaction.request.isRead())) {
                    return new Outcome.Down(e, sent);
                }
            }
        }
    }

    private Outcome settle(Transaction transaction, Link open, Outcome heard) {
        connection.worked();
        breaksOnRequests = false;
        Station station = stations.at(transaction.request.address());
        Outcome outcome = heard;
        if (heard.replyOrNull() instanceof Reply.Refused refused && refused.fromGateway()) {
            outcome = new Outcome.Silent(1, refused.code(), false);
        } else if (heard instanceof Outcome.Silent) {
            outcome = new Outcome.Silent(1, 0, station.late);
        }
        long latency = ticker.nanos() - open.sentAt();
        long stray = open.takeStrayBytes();
        for (Counters books : List.of(counters, station.counters())) {
            books.count(outcome, latency, latency + open.gap());
            books.discarded(stray);
        }
        boolean timedOut =
                heard instanceof Outcome.Silent || (heard instanceof Outcome.Garbled garbled && !garbled.replied());
        guard(transaction, !timedOut);
        if (!(heard instanceof Outcome.Silent)) {
            stations.heard();
        } else if (port.kind() != Port.Kind.SERIAL && transaction.expectsReply()) {
            suspectGateway(transaction, station);
        }
        return outcome;
    }

    private void suspectGateway(Transaction transaction, Station station) {
        if (!transaction.request.isRead()) {
            // The write may sit in a socket's buffer, and would go out whenever the network came back.
            drop();
        } else if (stations.silenced(station) && transaction.isLastTry()) {
            drop();
            stations.lineLost();
        }
    }

    private void guard(Transaction transaction, boolean replied) {
        if (port.kind() != Port.Kind.TCP) {
            stations.at(transaction.request.address()).guard.tried(transaction, replied, ticker.nanos());
        }
    }

    /** Listens for unasked frames. False if the line is down. */
    boolean listen(long nanos) {
        try {
            Link open = link();
            try {
                open.listen(nanos);
                counters.discarded(open.takeStrayBytes());
                connection.worked();
            } catch (IOException e) {
                broke(e);
            }
            return true;
        } catch (IOException notOpened) {
            return false;
        }
    }

    /** Whether the line is down in a way that opening it again would show to be over. */
    boolean mayHeal() {
        return connection.failure() != null && !breaksOnRequests;
    }

    /** Notices a serial adapter that was unplugged while idle, and lets go of it. */
    void watch() {
        if (link != null && port.kind() == Port.Kind.SERIAL && listen(0) && link == null) {
            listen(0);
        }
    }

    boolean echoKnown() {
        Link known = link != null ? link : previous;
        return known != null ? known.echoKnown() : settings.echo() != null || port.kind() == Port.Kind.TCP;
    }

    /** Changes the speed and parity of the open port. False if that cannot be done. */
    boolean configure(SerialSettings serial) {
        try {
            return link != null && link.configure(serial);
        } catch (IOException refused) {
            // Reopening brings back the line's own settings.
            drop();
            return false;
        }
    }

    void close() {
        link = null;
        connection.close();
    }

    private void drop() {
        link = null;
        connection.drop();
    }

    private boolean broke(IOException cause) {
        link = null;
        return connection.broke(cause);
    }

    private Link link() throws IOException {
        if (link == null) {
            boolean outage = connection.failure() != null;
            link = new Link(port, connection.open(), settings, this::overheard);
            if (previous != null) {
                link.inheritEcho(previous);
            }
            previous = port.kind() == Port.Kind.SERIAL ? null : link;
            if (outage) {
                stations.lineLost();
            }
        }
        return link;
    }

    private void overheard(Frame frame) {
        stations.heard();
        counters.discarded(frame.length());
        if (port.kind() != Port.Kind.TCP) {
            Station station = stations.at(frame.address());
            station.late |= station.guard.overheard(ticker.nanos());
            unasked.accept(frame);
        }
    }
}
