package io.github.ldsmodbus.internal.bus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whose turn it is on a line. There are two rules.
 *
 * <p>The line goes to the share that has had the least of its time. Each route's polls are one share and all commands
 * together are another, which wins a tie. Within a share, the oldest job that is ready goes.
 *
 * <p>A device goes to its jobs in the order in which their turns came. A job whose device is not ready keeps its place
 * until its request is over, or a command until its last one is. So nobody can keep a device from another by timing out.
 */
final class Scheduler {

    static final int MOST_COMMANDS = 256;

    private static final class Share {
        private final Deque<Job> jobs = new ArrayDeque<>();
        private long used;
        private int secondsWaited;
    }

    private final Line line;
    private final Share commands = new Share();
    private final Map<LineClient, Share> polls = new HashMap<>();
    private final List<Share> order = new ArrayList<>(List.of(commands));
    private final Comparator<Share> leastServed =
            Comparator.<Share>comparingLong(share -> share.used).thenComparing(share -> share != commands);
    private final Map<Integer, Deque<Job>> places = new HashMap<>();
    private final Queue<Job> later = new PriorityQueue<>(
            Comparator.<Job>comparingLong(job -> job.startsAt).thenComparingLong(job -> job.arrival));
    private final BitSet passedOver = new BitSet();
    private @Nullable CommandJob<?> running;

    /** What the last share to go had used. No share counts as having used less: time not used is not saved up. */
    private long floor;

    private long arrivals;
    private boolean waiting;
    private long wakeAt;
    private long nextDeadline = Long.MAX_VALUE;

    Scheduler(Line line) {
        this.line = line;
    }

    /** False if too many commands are waiting. */
    synchronized boolean add(Job job) {
        if (job instanceof PollJob && !polls.containsKey(job.client)) {
            Share share = new Share();
            polls.put(job.client, share);
            order.add(share);
        }
        if (job instanceof CommandJob && commands.jobs.size() - (running == null ? 0 : 1) >= MOST_COMMANDS) {
            return false;
        }
        nextDeadline = Math.min(nextDeadline, job.deadline);
        job.arrival = arrivals++;
        return job.startsAt > 0
                ? later.add(job)
                : requireNonNull(shareOf(job)).jobs.add(job);
    }

    /** The job whose turn it is, or null. A command that this gives is from then on the one that is running. */
    synchronized @Nullable Job next(long now) {
        while (!later.isEmpty() && later.element().startsAt <= now) {
            Job due = later.remove();
            requireNonNull(shareOf(due)).jobs.add(due);
        }
        wakeAt = later.isEmpty() ? nextDeadline : Math.min(nextDeadline, later.element().startsAt);
        waiting = !later.isEmpty();
        order.forEach(share -> share.used = Math.max(share.used, floor));
        order.sort(leastServed);
        for (Share share : order) {
            // A share has one place at each device, however many of its jobs are for it.
            passedOver.clear();
            for (Job job : share.jobs) {
                long ready = passedOver.get(job.address) ? Long.MAX_VALUE : readyAt(job);
                if (ready <= now) {
                    floor = share.used;
                    running = job instanceof CommandJob<?> command ? command : running;
                    return job;
                }
                passedOver.set(job.address);
                waiting = true;
                wakeAt = Math.min(wakeAt, ready);
            }
        }
        return null;
    }

    private long readyAt(Job job) {
        Transaction transaction = job.transaction;
        if (job == running) {
            return opensFor(requireNonNull(transaction), running.wholeLine);
        }
        if (job instanceof PollJob && transaction == null) {
            // It may turn out to have nothing to ask.
            return 0;
        }
        Deque<Job> queue = placesAt(job.address);
        if (!queue.contains(job)) {
            queue.add(job);
        }
        if (queue.peek() != job || (running != null && (running.wholeLine || job instanceof CommandJob))) {
            return Long.MAX_VALUE;
        }
        return transaction == null ? line.device(job.address).guard.opensAt() : opensFor(transaction, false);
    }

    private long opensFor(Transaction transaction, boolean wholeLine) {
        int address = transaction.request.address();
        // Anybody's late reply would pass for the answer to a read of address 0.
        long others = wholeLine && address == 0 ? line.guardsOpenAt(0) : 0;
        return Math.max(
                Math.max(others, transaction.notBefore()), line.device(address).opensFor(transaction));
    }

    /** Whether {@link #next} found nothing because jobs have to wait, rather than because there are none. */
    synchronized boolean isWaiting() {
        return waiting;
    }

    /** When something that {@link #next} passed over becomes ready, or is overdue. */
    synchronized long wakeAt() {
        return wakeAt;
    }

    /** Gives the running command a further device, ahead of all who wait for it. */
    synchronized void claim(CommandJob<?> command, int address) {
        if (placesAt(address).peek() != command) {
            placesAt(address).addFirst(command);
        }
    }

    /** A job has had the line for a try. With {@code concluded}, a poll goes to the back at its device. */
    synchronized void charge(Job job, long nanos, boolean concluded) {
        job.deadline = Long.MAX_VALUE;
        Share share = shareOf(job);
        if (share != null) {
            share.used += nanos + 1;
            // A command may rightly keep others waiting for as long as it gets on.
            (share == commands ? order : List.of(share)).forEach(served -> served.secondsWaited = 0);
        }
        if (concluded && job instanceof PollJob) {
            placesAt(job.address).remove(job);
        }
    }

    synchronized void remove(Job job) {
        Share share = shareOf(job);
        if (share != null && share.jobs.remove(job) && share.jobs.isEmpty()) {
            share.secondsWaited = 0;
        }
        if (job == running) {
            running = null;
            places.values().forEach(queue -> queue.removeIf(held -> held == job));
        } else {
            placesAt(job.address).remove(job);
        }
    }

    /** Takes out the jobs whose time to get a turn is up. */
    synchronized List<Job> removeExpired(long now) {
        if (now < nextDeadline) {
            return List.of();
        }
        List<Job> expired = removeIf(job -> job != running && job.deadline <= now);
        nextDeadline = jobs().filter(job -> job != running)
                .mapToLong(job -> job.deadline)
                .min()
                .orElse(Long.MAX_VALUE);
        return expired;
    }

    /** Takes out a client's jobs, but for a command that is running. */
    synchronized List<Job> removeClient(LineClient client) {
        List<Job> removed = removeIf(job -> job != running && job.client == client);
        order.remove(polls.remove(client));
        return removed;
    }

    synchronized List<Job> removeAll() {
        return removeIf(job -> true);
    }

    synchronized boolean hasRunning() {
        return running != null;
    }

    synchronized boolean isRunning(Job job) {
        return job == running;
    }

    /** To be called once a second. Gives the longest that a share with work has gone without a try. */
    synchronized int secondsWithoutATurn() {
        Transaction paused = running == null ? null : running.transaction;
        if (paused != null && paused.notBefore() > line.ticker.nanos()) {
            return 0;
        }
        int longest = 0;
        for (Share share : order) {
            longest = Math.max(longest, share.jobs.isEmpty() ? 0 : ++share.secondsWaited);
        }
        return longest;
    }

    private List<Job> removeIf(Predicate<Job> which) {
        List<Job> removed = Stream.concat(jobs(), later.stream()).filter(which).toList();
        later.removeIf(which);
        removed.forEach(this::remove);
        return removed;
    }

    private Stream<Job> jobs() {
        return order.stream().flatMap(share -> share.jobs.stream());
    }

    /** Null once the job's client has left. */
    private @Nullable Share shareOf(Job job) {
        return job instanceof CommandJob ? commands : polls.get(job.client);
    }

    private Deque<Job> placesAt(int address) {
        return places.computeIfAbsent(address, key -> new ArrayDeque<>(2));
    }
}
