package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One physical line and the thread that owns it. All that goes on the wire goes through that thread. */
public final class Line {

    private static final Logger LOG = LoggerFactory.getLogger(Line.class);
    private static final long LISTEN = MILLISECONDS.toNanos(110);
    private static final long HEAL = SECONDS.toNanos(1);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

    final Port port;
    final LineSettings settings;
    final Ticker ticker;
    final List<Lease> leases = new CopyOnWriteArrayList<>();
    private final WorkQueue queue = new WorkQueue();
    private final Master master;
    private final Thread thread;
    private volatile boolean stopping;
    private volatile boolean hangUp;

    /** {@code earlier} is the port's last owner, whose devices may still owe it replies. */
    Line(Port port, LineSettings settings, @Nullable Line earlier) {
        this.port = port;
        this.settings = settings;
        this.ticker = port.ticker();
        this.master = new Master(port, settings, frame -> leases.forEach(lease -> lease.overheard(frame)));
        this.thread = new Thread(new Owner(earlier), "ldsmodbus " + port.name());
        thread.setDaemon(true);
    }

    /** The name under which the line was first used. */
    public String name() {
        return port.name();
    }

    public Counters counters() {
        return master.counters;
    }

    public Station station(int address) {
        return master.stations.at(address);
    }

    /** Why the line cannot be opened, or null if nothing says that it cannot. */
    public @Nullable IOException failure() {
        return master.connection.failure();
    }

    /** Whether the port has ever been opened. Until then, or until it fails, nothing is known of it. */
    public boolean wasOpened() {
        return master.connection.wasOpened();
    }

    @Nullable
    String openedAs() {
        return master.connection.openedAs();
    }

    void start() {
        thread.start();
    }

    void submit(Lease lease, PollTask task) {
        queue.add(lease, task);
        wake();
    }

    void submit(Command<?> command) {
        if (!queue.add(command)) {
            command.refuse(WorkQueue.MAX_COMMANDS
                    + " commands are already waiting for the line. Send more slowly, or throttle the route.");
        }
        wake();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Drops a lease's waiting work. What is on the wire is finished. */
    void release(Lease lease) {
        leases.remove(lease);
        queue.removeCommands(command -> command.lease() == lease)
                .forEach(command -> command.refuse("the route stopped first."));
        queue.removePolls(lease).forEach(task -> task.poll.abort(lease.stopped(task.poll.address())));
        // A gateway that takes one client must be free for the next node, though a producer may stay behind.
        hangUp = lease.polls() && leases.stream().noneMatch(Lease::polls);
        stopping = leases.isEmpty();
        wake();
    }

    /** Waits for the thread to end, through interrupts: stopping a route is what sends them. */
    void awaitEnd() {
        boolean interrupted = Thread.interrupted();
        try {
            if (Thread.currentThread() != thread) {
                thread.join(LONGEST_STOP.toMillis());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether a successor has nothing to wait for. */
    boolean isOver() {
        return !thread.isAlive() && master.stations.guardsOpen() <= ticker.nanos();
    }

    /** Lets other devices be polled while a command sits out a guard. */
    void pollMeanwhile(long until, IntPredicate addresses) {
        if (!poll(addresses)) {
            ticker.park(Math.min(until, queue.takeWakeTime()) - ticker.nanos());
        }
    }

    private void work() {
        long now = ticker.nanos();
        queue.removeCommands(
                        command -> command.deadline() <= now || command.result().isDone())
                .forEach(Command::expire);
        if (hangUp) {
            hangUp = false;
            master.close();
        }
        if ((queue.pollsAreOwed() && poll(address -> true)) || command() || poll(address -> true)) {
            return;
        }
        long wakeAt = queue.takeWakeTime();
        if (leases.stream().anyMatch(Lease::listens)) {
            if (!master.listen(LISTEN)) {
                ticker.park(LISTEN);
            }
        } else if (master.mayHeal()) {
            heal();
            ticker.park(Math.min(HEAL, wakeAt - ticker.nanos()));
        } else if (wakeAt == Long.MAX_VALUE) {
            rest();
        } else {
            ticker.park(wakeAt - ticker.nanos());
        }
        queue.rested(ticker.nanos() - now);
    }

    /** In real time: a virtual clock must not run on while there is nothing to do. */
    private void rest() {
        long start = System.nanoTime();
        LockSupport.parkNanos(this, HEAL);
        if (System.nanoTime() - start >= HEAL) {
            master.watch();
        }
    }

    /** Tries a line that is down even while nobody asks, so that its health does not stay DOWN until the next poll. */
    private void heal() {
        master.listen(LISTEN);
        if (leases.stream().noneMatch(Lease::polls)) {
            master.close();
        }
    }

    private boolean command() {
        long start = ticker.nanos();
        Command<?> command = queue.takeCommand(master, start);
        if (command == null) {
            return false;
        }
        command.run(new Session(this, master, command.lease().timing()));
        queue.commanded(ticker.nanos() - start);
        return true;
    }

    private boolean poll(IntPredicate addresses) {
        long start = ticker.nanos();
        WorkQueue.Turn turn = queue.nextPoll(master, start, addresses);
        if (turn == null) {
            return false;
        }
        boolean over;
        try {
            over = turn.task().step(master, ticker);
        } catch (RuntimeException | Error e) {
            master.close();
            queue.polled(turn, true, 0);
            turn.task().poll.abort(new IllegalStateException("Polling " + port.name() + " failed unexpectedly", e));
            return true;
        }
        queue.polled(turn, over, ticker.nanos() - start);
        if (over) {
            turn.task().poll.end();
        }
        return true;
    }

    private final class Owner implements Runnable {

        private @Nullable Line earlier;

        Owner(@Nullable Line earlier) {
            this.earlier = earlier;
        }

        @Override
        public void run() {
            if (earlier != null) {
                earlier.awaitEnd();
                earlier.master
                        .stations
                        .all()
                        .forEach(old -> station(old.address()).guard.inherit(old.guard));
                earlier = null;
            }
            while (!stopping) {
                try {
                    work();
                } catch (RuntimeException | Error e) {
                    // Nothing else would ever serve this line.
                    LOG.error("Unexpected failure on {}", port.name(), e);
                    master.close();
                    ticker.park(SECONDS.toNanos(1));
                }
            }
            master.close();
        }
    }
}
