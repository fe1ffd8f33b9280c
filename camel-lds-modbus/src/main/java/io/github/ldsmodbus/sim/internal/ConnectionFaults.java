package io.github.ldsmodbus.sim.internal;

import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What goes wrong with the connections to {@code sim:<name>}, on any kind of line. It is safe on any thread. */
public final class ConnectionFaults {

    private final AtomicInteger opened = new AtomicInteger();
    private volatile int lastDeafened;
    private volatile Duration deafAfterConnect = Duration.ZERO;
    private volatile @Nullable Duration closeAfterReply;
    private volatile UnaryOperator<Transport> between = UnaryOperator.identity();

    ConnectionFaults() {}

    /** From the next connection on, nothing passes either way for so long after each connect. */
    public void deafAfterConnect(Duration time) {
        deafAfterConnect = time;
    }

    /**
     * Nothing passes any more on the connections that are open now, and no call fails. So it is with a half-open socket,
     * and with a serial port whose speed another program has changed. A new connection works.
     */
    public void deafUntilReopened() {
        lastDeafened = opened.get();
    }

    /** After each reply the far end reads no more, and closes the connection so much later. Null ends this. */
    public void closeAfterReply(@Nullable Duration delay) {
        closeAfterReply = delay;
    }

    /** How many connections have been opened so far. */
    public int opened() {
        return opened.get();
    }

    /** Puts something between the master and each new connection, such as a gateway with bytes of its own. */
    public void interpose(UnaryOperator<Transport> wrapper) {
        between = wrapper;
    }

    Transport applyTo(Connection connection) {
        return between.apply(new Faulty(connection));
    }

    private final class Faulty implements Transport {
        private static final long NEVER = Long.MAX_VALUE;

        private final Connection connection;
        private final int number = opened.incrementAndGet();
        private final long wakesAt;
        private long closesAt = NEVER;

        Faulty(Connection connection) {
            this.connection = connection;
            this.wakesAt = now() + deafAfterConnect.toNanos();
        }

        @Override
        public int read(byte[] buffer, long timeoutNanos) throws IOException {
            long start = now();
            long left = Math.max(0, timeoutNanos);
            while (true) {
                int count = connection.read(buffer, Math.min(left, closesAt - now()));
                if (count > 0 && isPassing()) {
                    Duration delay = closeAfterReply;
                    if (delay != null && !connection.isExpecting()) {
                        closesAt = now() + delay.toNanos();
                    }
                    return count;
                }
                if (now() >= closesAt) {
                    throw new IOException("the connection ended (closed by the gateway).");
                }
                left = Math.max(0, timeoutNanos) - (now() - start);
                if (count == 0 && left <= 0) {
                    return 0;
                }
            }
        }

        /** As on a real socket, a write does not learn that the far end has gone. */
        @Override
        public void write(byte[] frame) throws IOException {
            connection.showTap(frame);
            if (isPassing()) {
                connection.deliver(frame);
            }
        }

        @Override
        public boolean configure(SerialSettings settings) throws IOException {
            return connection.configure(settings);
        }

        @Override
        public void close() {
            connection.close();
        }

        private boolean isPassing() {
            return number > lastDeafened && now() >= wakesAt && closesAt == NEVER;
        }

        private long now() {
            return connection.segment.now();
        }
    }
}
