package io.github.ldsmodbus.internal.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A connection to a simulated line as if its gateway had dialled in, with its id and heartbeats among the bytes. */
public final class Chatter implements Transport {
    private static final byte[] ID = "860123456789012".getBytes(US_ASCII);
    private static final byte[] HEARTBEAT = "still here".getBytes(US_ASCII);

    private final Transport plain;
    private final Random random;
    private final byte[] chunk = new byte[400];
    private boolean asked;

    private Chatter(Transport plain, Random random) {
        this.plain = plain;
        this.random = random;
    }

    public static UnaryOperator<Transport> on(Port line, long seed) {
        Random random = new Random(seed);
        return plain -> new DialInTransport(new Chatter(plain, random), line, ID);
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) throws IOException {
        int count = plain.read(chunk, timeoutNanos);
        ByteBuffer out = ByteBuffer.wrap(buffer);
        if (count > 0 && asked) {
            asked = false;
            out.put(ID);
            if (random.nextInt(10) == 0) {
                out.put(HEARTBEAT);
            }
        }
        return out.put(chunk, 0, count).position();
    }

    @Override
    public void write(byte[] frame) throws IOException {
        asked = true;
        plain.write(frame);
    }

    @Override
    public boolean configure(SerialSettings settings) throws IOException {
        return plain.configure(settings);
    }

    @Override
    public void close() {
        plain.close();
    }
}
