package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says once that a link's uneven replies keep making requests wait, and what to do about it. */
final class SlowReplyNotice {

    private static final Logger LOG = LoggerFactory.getLogger(Line.class);
    private static final long WINDOW = MINUTES.toNanos(1);
    private static final int WORTH_SAYING = 5;

    private final String port;
    private long windowBegan;
    private int waits;

    SlowReplyNotice(String port) {
        this.port = port;
    }

    /** Notes a slow reply to a request that had already waited for the one before. */
    void slowAgain(Transaction transaction, long latency, long now) {
        if (waits < WORTH_SAYING && now - windowBegan > WINDOW) {
            windowBegan = now;
            waits = 0;
        }
        if (waits < WORTH_SAYING && ++waits == WORTH_SAYING) {
            LOG.warn(
                    "Replies on {} take uneven times, such as {} ms from address {}. After a slow one, that device's next"
                            + " request of the same size waits {} ms, in case the gateway has repeated the last unseen:"
                            + " {} have waited within a minute. If the gateway makes no retries of its own, set"
                            + " guardTime=0 and a timeout above the slowest reply. Otherwise read fewer, larger blocks.",
                    port,
                    NANOSECONDS.toMillis(latency),
                    transaction.request.address(),
                    NANOSECONDS.toMillis(transaction.timing.replyWindow()),
                    waits);
        }
    }
}
