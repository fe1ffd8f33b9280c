package io.github.ldsmodbus.internal.source;

import io.github.ldsmodbus.internal.poll.Interim;
import io.github.ldsmodbus.internal.poll.PollResult;

/** Where one device's results go for one route. Every method is for any thread, and returns at once. */
public interface Inlet {

    /** Makes a route's inlets. */
    interface Maker {
        /** {@code caughtUp} runs when a poll need no longer wait for the route. */
        Inlet make(Watchlist.Line line, Watchlist.Device device, Runnable caughtUp);
    }

    /** Whether the route wants new results. */
    boolean isOpen();

    /** Whether the route is stopping, and still takes the result of a poll that had begun. */
    boolean isFinishing();

    /** For how long a reading has waited for the route, or -1 if none that a poll should wait for does. */
    long behind(long now);

    void underWay(Interim interim);

    void accept(PollResult result);

    /** Its device is no longer polled for the route. No result gets through once this has returned. */
    void close();
}
