package io.github.ldsmodbus.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.internal.transport.Transport;
import io.github.ldsmodbus.sim.internal.Wire;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;

/** A VPN or a mobile network, whose round trip takes from {@code low} to {@code high} ms. It loses nothing, and keeps the order. */
public record Distance(int low, int high) {

    public static final Distance NONE = new Distance(0, 0);

    /** None, a steady one or an uneven one, of up to 600 ms. */
    public static Distance any(Random random) {
        int low = random.nextInt(601);
        return switch (random.nextInt(3)) {
            case 0 -> NONE;
            case 1 -> new Distance(low, Math.min(600, low + random.nextInt(60)));
            default -> new Distance(low / 3, random.nextInt(low / 3, 601));
        };
    }

    /** Puts it before each new connection to a line. */
    public void before(Wire wire, long seed) {
        Random random = new Random(seed);
        wire.faults().interpose(near -> to(near, wire.ticker(), random));
    }

    public Transport to(Transport near, Ticker clock, Random random) {
        return high == 0 ? near : new Far(near, clock, random);
    }

    private final class Far implements Transport {
        private final Transport near;
        private final Ticker clock;
        private final Random random;
        private final Deque<byte[]> chunks = new ArrayDeque<>();
        private final Deque<Long> arrivals = new ArrayDeque<>();
        private long roundTrip;
        private long lookedAt;

        Far(Transport near, Ticker clock, Random random) {
            this.near = near;
            this.clock = clock;
            this.random = random;
        }

        @Override
        public int read(byte[] buffer, long timeoutNanos) throws IOException {
            long end = clock.nanos() + Math.max(0, timeoutNanos);
            // What came while nobody looked has been on its way since then.
            take(buffer, near.read(buffer, 0), lookedAt);
            while (clock.nanos() < nextArrivalOr(end)) {
                int count = near.read(buffer, nextArrivalOr(end) - clock.nanos());
                take(buffer, count, clock.nanos());
            }
            lookedAt = clock.nanos();
            if (arrivals.isEmpty() || arrivals.element() > lookedAt) {
                return 0;
            }
            arrivals.remove();
            byte[] chunk = chunks.remove();
            System.arraycopy(chunk, 0, buffer, 0, chunk.length);
            return chunk.length;
        }

        private long nextArrivalOr(long end) {
            return arrivals.isEmpty() ? end : Math.min(end, arrivals.element());
        }

        private void take(byte[] buffer, int count, long sentAt) {
            if (count > 0) {
                chunks.add(Arrays.copyOf(buffer, count));
                arrivals.add(sentAt + roundTrip);
            }
        }

        @Override
        public void write(byte[] frame) throws IOException {
            roundTrip = MILLISECONDS.toNanos(random.nextInt(low, high + 1));
            near.write(frame);
        }

        @Override
        public boolean configure(SerialSettings settings) throws IOException {
            return near.configure(settings);
        }

        @Override
        public void close() {
            near.close();
        }
    }
}
