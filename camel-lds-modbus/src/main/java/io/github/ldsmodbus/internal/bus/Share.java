package io.github.ldsmodbus.internal.bus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Jobs that together get one part of a line's time, in the order in which they go. */
final class Share {

    final Deque<Job> jobs = new ArrayDeque<>();
    long used;
    int secondsWaited;

    /** Where this share's jobs go while they are likely to cost a timeout. Null until one is. */
    @Nullable
    Share doubtful;

    private boolean lastWasMissed;

    /**
     * Notes a try of one of its jobs. One that was missed goes to the back.
     *
     * <p>Two devices in a row that fall silent may be the first of many, as when a power supply fails. Then the queue
     * is turned round, so that those that were heard last are asked next.
     */
    void tried(Job job) {
        boolean turns = job.missed && lastWasMissed && job instanceof PollJob;
        lastWasMissed = job.missed && !turns;
        if (job.missed && jobs.remove(job)) {
            jobs.add(job);
        }
        if (turns) {
            List<Job> hopeful =
                    jobs.stream().filter(other -> !other.isDoubtful()).toList();
            jobs.removeIf(other -> !other.isDoubtful());
            hopeful.forEach(jobs::addFirst);
        }
    }
}
