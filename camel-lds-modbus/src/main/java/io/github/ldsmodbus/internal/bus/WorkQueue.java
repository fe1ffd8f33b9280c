package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What waits for a line, and whose turn it is. Commands go first; polls share the rest equally, by time, per lease. */
final class WorkQueue {

    static final int MAX_COMMANDS = 256;

    /** How far commands may run ahead of waiting polls before the two share the line equally. */
    private static final long BURST = SECONDS.toNanos(1);

    /** One lease's polls, and the line time that they have had. */
    static final class Share {
        private final Deque<PollTask> tasks = new ArrayDeque<>();
        private long used;
    }

    record Turn(Share share, PollTask task) {}

    private final Map<Lease, Share> shares = new LinkedHashMap<>();
    private final Deque<Command<?>> commands = new ArrayDeque<>();
    private long usedByLast;
    private long owedToPolls;
    private boolean commandWasLast;
    private long wakeAt;

    synchronized void add(Lease lease, PollTask task) {
        Share share = shares.computeIfAbsent(lease, key -> new Share());
        // Time not used is not saved up.
        share.used = share.tasks.isEmpty() ? Math.max(share.used, usedByLast) : share.used;
        share.tasks.add(task);
    }

    synchronized boolean add(Command<?> command) {
        return commands.size() < MAX_COMMANDS && commands.add(command);
    }

    /** Takes out the commands that match, which from then on can never be sent. */
    synchronized List<Command<?>> removeCommands(Predicate<Command<?>> which) {
        if (commands.isEmpty()) {
            return List.of();
        }
        List<Command<?>> removed = new ArrayList<>();
        commands.removeIf(command -> which.test(command) && removed.add(command));
        return removed;
    }

    synchronized List<PollTask> removePolls(Lease lease) {
        Share share = shares.remove(lease);
        return share == null ? List.of() : List.copyOf(share.tasks);
    }

    synchronized boolean pollsAreOwed() {
        return commandWasLast || owedToPolls > BURST;
    }

    /** Takes the first command whose device is not under guard. Those for one device keep their order. */
    synchronized @Nullable Command<?> takeCommand(Master master, long now) {
        for (Iterator<Command<?>> waiting = commands.iterator(); waiting.hasNext(); ) {
            Command<?> command = waiting.next();
            long ready = master.stations.at(command.address()).guard.opensFor(null);
            if (ready <= now) {
                waiting.remove();
                return command;
            }
            wakeAt = Math.min(wakeAt, Math.min(ready, command.deadline()));
        }
        return null;
    }

    /** The poll to step next. It stays queued until {@link #polled} says that it is over. */
    synchronized @Nullable Turn nextPoll(Master master, long now, IntPredicate addresses) {
        Turn best = null;
        for (Share share : shares.values()) {
            if (best != null && share.used >= best.share().used) {
                continue;
            }
            for (PollTask task : share.tasks) {
                long ready = addresses.test(task.poll.address()) ? task.readyAt(master, now) : Long.MAX_VALUE;
                if (ready <= now) {
                    best = new Turn(share, task);
                    break;
                }
                wakeAt = Math.min(wakeAt, ready);
            }
        }
        if (best == null) {
            commandWasLast = false;
        }
        return best;
    }

    synchronized void polled(Turn turn, boolean over, long nanos) {
        if (over) {
            turn.share().tasks.remove(turn.task());
        }
        usedByLast = turn.share().used;
        turn.share().used += nanos + 1;
        owedToPolls = Math.max(0, owedToPolls - nanos);
        commandWasLast = false;
    }

    synchronized void commanded(long nanos) {
        owedToPolls = Math.min(2 * BURST, owedToPolls + nanos);
        commandWasLast = true;
    }

    /** The earliest time at which something passed over since the last call becomes ready. */
    synchronized long takeWakeTime() {
        long time = wakeAt;
        wakeAt = Long.MAX_VALUE;
        return time;
    }

    synchronized void rested(long nanos) {
        owedToPolls = Math.max(0, owedToPolls - nanos);
    }
}
