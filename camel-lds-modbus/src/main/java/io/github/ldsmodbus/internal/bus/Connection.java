package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.internal.transport.Transport;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a port when it is needed, and again after a failure, with back-off. Logs an outage once. */
final class Connection {

    private static final Logger LOG = LoggerFactory.getLogger(Line.class);
    private static final long FIRST_WAIT = MILLISECONDS.toNanos(100);
    private static final long LONGEST_WAIT = SECONDS.toNanos(2);

    private final Port port;
    private final LineSettings settings;
    private final Counters counters;
    private final Set<String> logged = new HashSet<>();
    private @Nullable Transport transport;
    private volatile @Nullable IOException failure;
    private volatile @Nullable String openedAs;
    private volatile boolean wasOpened;
    private boolean lost;
    private boolean proven;
    private long wait;
    private long nextOpen;

    Connection(Port port, LineSettings settings, Counters counters) {
        this.port = port;
        this.settings = settings;
        this.counters = counters;
    }

    /** Why the line is down, or null if it is not. */
    @Nullable
    IOException failure() {
        return failure;
    }

    boolean wasOpened() {
        return wasOpened;
    }

    /** The identity of what is open, or null. */
    @Nullable
    String openedAs() {
        return openedAs;
    }

    /** Opens the port. While it is too soon to try again, throws the last failure. */
    Transport open() throws IOException {
        Ticker ticker = port.ticker();
        IOException known = failure;
        if (known != null && ticker.nanos() < nextOpen) {
            throw known;
        }
        Transport opened;
        try {
            opened = port.open(settings.serial());
        } catch (IOException e) {
            fail(e);
            throw e;
        }
        transport = opened;
        openedAs = port.identity();
        wasOpened = true;
        proven = false;
        if (lost) {
            counters.reconnected();
        }
        LOG.debug("Opened {} ({})", port.name(), settings);
        ticker.sleepUntil(ticker.nanos() + settings.connectDelay().toNanos());
        return opened;
    }

    /** The connection carried a whole exchange. Opening proves less: a taken gateway accepts, then closes. */
    void worked() {
        proven = true;
        wait = 0;
        if (failure != null) {
            failure = null;
            logged.clear();
            LOG.info("{} is open again", port.name());
        }
    }

    /** Closes after an error. Tells whether to reopen at once and unseen, as when a gateway drops an idle client. */
    boolean broke(IOException cause) {
        drop();
        if (proven) {
            LOG.debug("Lost {}: {}", port.name(), cause.getMessage());
        } else {
            fail(cause);
        }
        return proven;
    }

    /** Closes a connection that is not to be trusted. A held descriptor would rename a replugged adapter. */
    void drop() {
        close();
        lost = true;
    }

    void close() {
        if (transport != null) {
            transport.close();
        }
        transport = null;
        openedAs = null;
        lost = false;
    }

    private void fail(IOException cause) {
        failure = cause;
        wait = Math.min(LONGEST_WAIT, Math.max(FIRST_WAIT, 2 * wait));
        nextOpen = port.ticker().nanos() + wait;
        if (logged.size() < 4 && logged.add(String.valueOf(cause.getMessage()))) {
            LOG.warn("{} is down, and will be tried until it opens: {}", port.name(), cause.getMessage());
        }
    }
}
