package io.github.ldsmodbus.internal.bus;

/** The counters of a line or a device as JMX shows them. */
public interface CountersMXBean {
    long getRequests();

    long getTimeouts();

    long getCrcErrors();

    long getDiscardedBytes();

    long getReconnects();

    double getMeanLatencyMillis();

    double getMaxLatencyMillis();

    double getUtilisation();
}
