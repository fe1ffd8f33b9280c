package io.github.ldsmodbus.internal.bus;

import org.jspecify.annotations.Nullable;

/** A poll or a command on its way through a line. */
abstract sealed class Job permits PollJob, CommandJob {

    final LineClient client;
    final int address;

    /** The request that is next. Null before the first, and between two. */
    @Nullable
    Transaction transaction;

    /** Until then it is not in the queue. */
    long startsAt;

    /** Jobs that start at the same time do so in the order in which they came. */
    long arrival;

    /** When it fails for not having had its turn. There is none once it has. */
    long deadline;

    Job(LineClient client, int address, long deadline) {
        this.client = client;
        this.address = address;
        this.deadline = deadline;
    }

    /** Ends it with a failure, unless it has ended. For any thread. */
    abstract void fail(RuntimeException cause);
}
