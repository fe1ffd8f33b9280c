package io.github.ldsmodbus.internal.monitor;

/** A line or a device as JMX shows it. */
public interface StatusMXBean {
    /** A device's condition, or a line's status. */
    String getCondition();

    long getRequests();

    long getTimeouts();

    long getCrcErrors();

    long getDiscardedBytes();

    long getReconnects();

    double getMeanLatencyMillis();

    double getMaxLatencyMillis();

    double getUtilisation();
}
