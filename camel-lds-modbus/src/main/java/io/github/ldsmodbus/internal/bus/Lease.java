package io.github.ldsmodbus.internal.bus;

import io.github.ldsmodbus.LineBusyException;
import io.github.ldsmodbus.internal.protocol.Frame;
import io.github.ldsmodbus.internal.transport.Port;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One consumer's or producer's use of a line. The line closes with its last lease. */
public final class Lease implements AutoCloseable {

    final Port port;
    final LineSettings settings;
    private final Lines lines;
    private final Timing timing;
    private final boolean polls;
    private volatile Line line;
    private volatile @Nullable Consumer<Frame> listener;
    private boolean closed;

    Lease(Lines lines, Line line, Port port, LineSettings settings, Timing timing, boolean polls) {
        this.lines = lines;
        this.line = line;
        this.port = port;
        this.settings = settings;
        this.timing = timing;
        this.polls = polls;
    }

    /** Queues a poll. It ends, or is aborted, exactly as {@link Poll} says. */
    public synchronized void submit(Poll poll) {
        if (closed) {
            poll.abort(stopped(poll.address()));
        } else {
            follow().submit(this, new PollTask(poll, timing));
        }
    }

    /** Queues a command ahead of the polls. The future completes on the line's thread. */
    public synchronized <T> CompletableFuture<T> submit(int address, Function<Session, T> body) {
        Command<T> command = new Command<>(this, address, queueDeadline(), body, new CompletableFuture<>());
        if (closed) {
            command.refuse("the route has stopped.");
        } else {
            follow().submit(command);
        }
        return command.result();
    }

    /** Keeps the line open, and passes on the frames that nobody asked for, on the line's thread. */
    public synchronized void listen(Consumer<Frame> frames) {
        listener = frames;
        if (!closed) {
            follow().wake();
        }
    }

    /** The line's time by which what is queued now must have had its turn. */
    public long queueDeadline() {
        return port.ticker().nanos() + timing.queueTimeout().toNanos();
    }

    public Line line() {
        return line;
    }

    public String portName() {
        return port.name();
    }

    public Timing timing() {
        return timing;
    }

    /** The speed and framing, as error messages give them. */
    public String describe() {
        return port.kind() == Port.Kind.SERIAL ? port.name() + " (" + settings.serial() + ")" : port.name();
    }

    /** Whether a gateway in between understands only standard Modbus. */
    public boolean isModbusTcp() {
        return port.kind() == Port.Kind.TCP;
    }

    /** Fails this lease's waiting commands. If it is the line's last, waits for the frame in flight and the port. */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        if (lines.release(this, line)) {
            line.awaitEnd();
        }
    }

    // Two names that were absent may have turned out to be one adapter, or one adapter's names may have parted.
    private Line follow() {
        if (line.failure() != null) {
            line = lines.rehome(this, line);
        }
        return line;
    }

    boolean polls() {
        return polls;
    }

    boolean listens() {
        return listener != null;
    }

    void overheard(Frame frame) {
        Consumer<Frame> current = listener;
        if (current != null) {
            current.accept(frame);
        }
    }

    /** The failure of something that was still waiting at its {@link #queueDeadline}. */
    public LineBusyException expired(int address) {
        return refusal(address, "the line was busy for longer than queueTimeout. Send more slowly, or raise it.");
    }

    LineBusyException refusal(int address, String why) {
        return new LineBusyException(
                port.name(), address, "Nothing was sent to address " + address + " on " + port.name() + ": " + why);
    }

    LineBusyException stopped(int address) {
        return new LineBusyException(
                port.name(),
                address,
                "The poll of address " + address + " on " + port.name()
                        + " was dropped: its route stopped, or moved to another name of the port.");
    }
}
