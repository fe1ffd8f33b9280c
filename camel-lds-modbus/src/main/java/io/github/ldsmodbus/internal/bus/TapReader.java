package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that the thread of a sniffed line does: it keeps the port open, and hands what comes to the clients' taps. */
final class TapReader {
    private static final Logger WIRE = LoggerFactory.getLogger("io.github.ldsmodbus.wire");
    private static final long WAIT = MILLISECONDS.toNanos(50);

    /** A gateway that is taken accepts a connection, and closes it within this time. */
    private static final long PROOF = MILLISECONDS.toNanos(110);

    /** If this thread was held up for longer, what it then reads is of unknown age. */
    private static final long STALL = MILLISECONDS.toNanos(300);

    private final String name;
    private final Ticker ticker;
    private final List<LineClient> clients;
    private final ReopeningPort port;
    private final byte[] chunk = new byte[4096];
    private long readAt;
    private long heardAt;

    TapReader(Port named, ReopeningPort port, List<LineClient> clients) {
        this.name = named.name();
        this.ticker = named.ticker();
        this.clients = clients;
        this.port = port;
    }

    /** Listens for a moment. */
    void listen() {
        List<Tap> taps =
                clients.stream().map(LineClient::tap).filter(Objects::nonNull).toList();
        if (taps.isEmpty()) {
            ticker.rest(WAIT);
            return;
        }
        Connection open = port.connection();
        try {
            if (open == null) {
                open = port.open();
                readAt = ticker.nanos();
                heardAt = readAt;
                interrupt(taps);
            }
            read(open, taps);
        } catch (IOException e) {
            boolean reopensAtOnce = open != null && port.broke(open, e, false);
            interrupt(taps);
            if (!reopensAtOnce) {
                ticker.park(WAIT);
            }
        }
    }

    private void read(Connection open, List<Tap> taps) throws IOException {
        int count = open.transport.read(chunk, WAIT);
        port.checkOwned();
        long now = ticker.nanos();
        if (count > 0 || now - open.openedAt >= PROOF) {
            port.worked(open);
        }
        if (count > 0 && WIRE.isTraceEnabled()) {
            WIRE.trace("{} < {}", name, Frame.hex(chunk, count));
        }
        if (now - readAt > STALL) {
            interrupt(taps);
        }
        readAt = now;
        heardAt = count > 0 ? now : heardAt;
        for (LineClient client : clients) {
            Tap tap = client.tap();
            if (tap != null && client.reaches(open)) {
                tap.heard(chunk, count, now);
            } else if (tap != null) {
                tap.interrupted(now);
            }
        }
        if (port.nameHasMoved(open) || taps.stream().allMatch(tap -> now - heardAt > tap.patience())) {
            port.drop();
        }
    }

    private void interrupt(List<Tap> taps) {
        taps.forEach(tap -> tap.interrupted(ticker.nanos()));
    }
}
