package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.protocol.Framing;
import io.github.ldsmodbus.internal.protocol.ReplyScanner;
import io.github.ldsmodbus.internal.protocol.ReplyScanner.Found;
import io.github.ldsmodbus.internal.protocol.ReplyScanner.Pass;
import io.github.ldsmodbus.internal.protocol.Request;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.internal.transport.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One try at one request on an open connection: the silence before it, its echo, and the wait for its reply. */
final class Link {

    private static final Logger WIRE = LoggerFactory.getLogger("io.github.ldsmodbus.wire");

    /** Longer than any pause that an adapter puts inside a frame. */
    private static final long PAUSE = MILLISECONDS.toNanos(50);

    /** The serial line specification's turnaround delay, at the top of its range. */
    private static final long BROADCAST_TURNAROUND = MILLISECONDS.toNanos(200);

    /** Fewer stray bytes than the shortest reply are noise on a silent line. */
    private static final int SHORTEST_REPLY = 5;

    private final Port port;
    private final Transport transport;
    private final LineSettings settings;
    private final Ticker ticker;
    private final boolean rtu;
    private final ReplyScanner scanner;
    private final RecentReplies recent = new RecentReplies();
    private final byte[] chunk = new byte[ReplyScanner.MAX_CHUNK];
    private SerialSettings serial;
    private @Nullable Boolean echoes;
    private long lastActivity;
    private long strayCounted;
    private long sentAt;

    Link(Port port, Transport transport, LineSettings settings, Consumer<Frame> otherFrames) {
        this.port = port;
        this.transport = transport;
        this.settings = settings;
        this.ticker = port.ticker();
        this.rtu = port.kind() != Port.Kind.TCP;
        this.scanner = new ReplyScanner(rtu ? Framing.rtu() : Framing.mbap(), frame -> {
            recent.discarded(frame, ticker.nanos());
            otherFrames.accept(frame);
        });
        this.serial = settings.serial();
        this.echoes = rtu ? settings.echo() : Boolean.FALSE;
        this.lastActivity = ticker.nanos();
    }

    /** Reads and discards until the line has been silent for the gap. Gives null, or why it never was. */
    @Nullable
    Outcome awaitSilence(Request request, Timing timing) throws IOException {
        long clear = recent.clearFor(request);
        long deadline = Math.max(clear, ticker.nanos()) + timing.timeout().toNanos() + serial.wireNanos(256);
        while (receive(Math.max(clear, lastActivity + gap()))) {
            scanner.scan(Pass.FLOWING);
            if (lastActivity > deadline) {
                Outcome jammed = new Outcome.Jammed(scanner.firstBytes());
                scanner.expectNothing();
                return jammed;
            }
        }
        return null;
    }

    /** Sends a request and waits for what comes of it. */
    Outcome exchange(Request request, Timing timing) throws IOException {
        // A read's echo is told from its reply by sight, so it is skipped even on a line that has shown none.
        boolean mayEcho = rtu && !Boolean.FALSE.equals(request.isMirrored() ? echoes : settings.echo());
        byte[] frame = scanner.expect(request, mayEcho);
        long strayBefore = scanner.strayBytes();
        sentAt = ticker.nanos();
        recent.sent(sentAt);
        transport.write(frame);
        trace('>', frame, frame.length);
        long sendEnds = ticker.nanos() + serial.wireNanos(frame.length);
        try {
            if (rtu && request.address() == 0 && !request.isRead()) {
                lastActivity = sendEnds;
                while (receive(sendEnds + BROADCAST_TURNAROUND) && lastActivity < sendEnds + BROADCAST_TURNAROUND) {
                    while (scanner.scan(Pass.FLOWING) != null) {
                        // Nothing may answer a broadcast.
                    }
                }
                return new Outcome.Broadcast();
            }
            long deadline = sendEnds
                    + serial.wireNanos(scanner.expectedLength())
                    + timing.timeout().toNanos();
            Found found = awaitReply(request, deadline);
            // Waiting for a truer reply would not do here: the request may have been lost.
            if (rtu
                    && found != null
                    && request.isRead()
                    && recent.isCopy(
                            found.frame(),
                            ticker.nanos(),
                            serial.wireNanos(frame.length + found.frame().length() - 1))) {
                recent.discarded(found.frame(), ticker.nanos());
                found = scanner.scan(Pass.FLOWING);
                found = found != null ? found : awaitReply(request, deadline);
            }
            long stray = scanner.strayBytes() - strayBefore;
            learnEcho(request, stray);
            if (found != null) {
                Found reply = rtu ? truest(request, found, deadline) : found;
                return reply == null
                        ? new Outcome.Garbled(scanner.firstBytes(), false)
                        : new Outcome.Answered(reply.reply());
            }
            lastActivity = Math.max(lastActivity, sendEnds);
            return stray < SHORTEST_REPLY
                    ? new Outcome.Silent(1, 0, false)
                    : new Outcome.Garbled(scanner.firstBytes(), isDamaged(request));
        } finally {
            scanner.expectNothing();
        }
    }

    /** Listens to an idle line for a while. */
    void listen(long nanos) throws IOException {
        scanner.scan(receive(ticker.nanos() + nanos) ? Pass.FLOWING : Pass.PAUSED);
    }

    private @Nullable Found awaitReply(Request request, long deadline) throws IOException {
        boolean flowing = false;
        while (true) {
            // Reading for a pause costs a serial port its blocking read, so it is done only behind stray bytes.
            boolean doubtful = flowing && !scanner.isTidy();
            flowing = receive(doubtful ? Math.min(deadline, lastActivity + PAUSE + serial.wireNanos(2)) : deadline);
            Found found = scanner.scan(flowing ? Pass.FLOWING : Pass.PAUSED);
            if (found != null) {
                return found;
            }
            if (ticker.nanos() >= deadline || (!flowing && isDamaged(request))) {
                return scanner.scan(Pass.FINAL);
            }
        }
    }

    // For a write it could be the echo that is damaged. On tcp there is no checksum to tell by.
    private boolean isDamaged(Request request) {
        return rtu && request.isRead() && scanner.endsWithDamagedReply();
    }

    /** The true reply, given a first frame that may be the copy of an earlier one. Null if there is no telling. */
    private @Nullable Found truest(Request request, Found first, long deadline) throws IOException {
        long cameAt = ticker.nanos();
        long until = recent.holdUntil(request, first.frame(), cameAt, deadline);
        if (until != 0) {
            long strayBefore = scanner.strayBytes();
            Found held = first;
            boolean rivals = false;
            for (Found next = nextReply(until); next != null; next = nextReply(until)) {
                recent.discarded(held.frame(), ticker.nanos());
                if (!recent.mayBeCopy(next.frame())) {
                    recent.taken(request, next.frame(), ticker.nanos());
                    return next;
                }
                held = next;
                rivals = true;
            }
            if (rivals || (scanner.strayBytes() > strayBefore && isDamaged(request))) {
                return null;
            }
        }
        recent.taken(request, first.frame(), cameAt);
        return first;
    }

    /** Another reply that has begun by then, heard out. */
    private @Nullable Found nextReply(long until) throws IOException {
        long limit = until + PAUSE + serial.wireNanos(scanner.expectedLength());
        Found found = scanner.scan(Pass.FLOWING);
        while (found == null && ticker.nanos() < limit && receive(scanner.isEmpty() ? until : limit)) {
            found = scanner.scan(Pass.FLOWING);
        }
        return found != null ? found : scanner.scan(Pass.PAUSED);
    }

    private void learnEcho(Request request, long stray) {
        if (rtu && settings.echo() == null && !request.isMirrored() && (scanner.echoSeen() || stray < SHORTEST_REPLY)) {
            echoes = scanner.echoSeen();
        }
    }

    /** Waits for bytes until the deadline, and gives them to the scanner. */
    private boolean receive(long deadline) throws IOException {
        int count = transport.read(chunk, deadline - ticker.nanos());
        if (count == 0) {
            return false;
        }
        lastActivity = ticker.nanos();
        trace('<', chunk, count);
        scanner.feed(chunk, count);
        return true;
    }

    private void trace(char direction, byte[] bytes, int length) {
        if (WIRE.isTraceEnabled()) {
            WIRE.trace("{} {} {}", port.name(), direction, Frame.hex(bytes, length));
        }
    }

    long gap() {
        Duration chosen = settings.requestGap();
        return chosen != null ? chosen.toNanos() : rtu ? serial.t35Nanos() : 0;
    }

    long sentAt() {
        return sentAt;
    }

    /** Takes over what an earlier connection to the same adapter found out. */
    void inheritEcho(Link earlier) {
        echoes = earlier.echoes;
    }

    boolean echoKnown() {
        return echoes != null;
    }

    /** The bytes that were part of no frame, since this was last asked. */
    long takeStrayBytes() {
        long fresh = scanner.strayBytes() - strayCounted;
        strayCounted += fresh;
        return fresh;
    }

    boolean configure(SerialSettings other) throws IOException {
        boolean changed = transport.configure(other);
        serial = changed ? other : serial;
        return changed;
    }
}
