package io.github.ldsmodbus.internal.bus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Whose turn it is at each device. A device goes to its jobs in the order in which their turns on the line came, so
 * nobody can keep it from another by timing out. While the first waits for a reply that is owed, or is doubtful, a poll
 * that cannot prolong its wait may pass.
 */
final class Places {

    private static final long NEVER = Long.MAX_VALUE;

    private final Devices devices;
    private final Map<Integer, Deque<Job>> byAddress = new HashMap<>();

    Places(Devices devices) {
        this.devices = devices;
    }

    boolean has(Job job) {
        return at(job.address).contains(job);
    }

    /** Gives a job a place if it has none, and tells when it may go as things stand. */
    long readyAt(Job job, long now) {
        Deque<Job> queue = at(job.address);
        if (!queue.contains(job)) {
            queue.add(job);
        }
        Job first = queue.element();
        if (first != job && !mayPass(job, first, now)) {
            return NEVER;
        }
        long ready = opensFor(job);
        Transaction transaction = job.transaction;
        if (transaction != null && ready > now) {
            transaction.heldBack = true;
        }
        return ready;
    }

    private boolean mayPass(Job job, Job first, long now) {
        Transaction transaction = job.transaction;
        return job instanceof PollJob
                && transaction != null
                && !(first instanceof CommandJob<?> command && command.hasBegun())
                && (first.isDoubtful() || opensFor(first) > now)
                && !awaitsCopies(first, now)
                && devices.at(job.address).isHarmless(transaction, now);
    }

    /** Each reply that another gets may be doubled too, so that wait would begin again. */
    private boolean awaitsCopies(Job job, long now) {
        Transaction transaction = job.transaction;
        return transaction != null && devices.at(job.address).guard.awaitsCopies(transaction, now);
    }

    /** A command that has not begun may do anything, so all that is owed concerns it. */
    private long opensFor(Job job) {
        Transaction transaction = job.transaction;
        return transaction == null ? devices.at(job.address).guard.debts.settledAt() : devices.opensFor(transaction);
    }

    /** Gives a running command a further device, ahead of all who wait for it. */
    void claim(CommandJob<?> command, int address) {
        if (at(address).peek() != command) {
            at(address).addFirst(command);
        }
    }

    /** A poll's request is over. One that has waited for its device goes on while it can, or it would wait each time. */
    void moveOn(PollJob poll, long now) {
        poll.hasWaited |= requireNonNull(poll.transaction).heldBack;
        if (!poll.hasWaited || devices.at(poll.address).owesFor(now) > 0) {
            at(poll.address).remove(poll);
        }
    }

    void leave(Job job) {
        if (job instanceof CommandJob<?> command && command.hasBegun()) {
            byAddress.values().forEach(queue -> queue.removeIf(held -> held == job));
        } else {
            at(job.address).remove(job);
        }
    }

    private Deque<Job> at(int address) {
        return byAddress.computeIfAbsent(address, key -> new ArrayDeque<>(2));
    }
}
