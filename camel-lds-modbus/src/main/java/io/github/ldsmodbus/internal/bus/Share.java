package io.github.ldsmodbus.internal.bus;

import java.util.ArrayDeque;
import java.util.Collections;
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

    /** Those that were waiting when the queue was last turned round. */
    private List<Job> turned = List.of();

    /** How much longer its answered tries have taken since then than its missed ones. */
    private long lead;

    /**
     * Notes a try of one of its jobs. One that was missed goes to the back.
     *
     * <p>Two devices in a row that fall silent may be the first of many, as when a power supply fails. Then, and at each
     * further silence, the queue is turned round, so that those that were heard last are asked next. That must not
     * starve a device that lies among the dead, so the others get no more of the line than the silences have taken.
     */
    void tried(Job job, long nanos) {
        used += nanos + 1;
        lead += job.missed ? -nanos : nanos;
        boolean second = lastWasMissed;
        lastWasMissed = job.missed;
        if (job.missed && jobs.remove(job)) {
            jobs.add(job);
        }
        if (job.missed && job instanceof PollJob) {
            List<Job> hopeful =
                    jobs.stream().filter(other -> !other.isDoubtful()).toList();
            boolean turning = !Collections.disjoint(turned, hopeful);
            if (turning ? lead <= 0 : second) {
                jobs.removeIf(other -> !other.isDoubtful());
                hopeful.forEach(jobs::addFirst);
                turned = hopeful;
                lead = 0;
            }
        }
    }
}
