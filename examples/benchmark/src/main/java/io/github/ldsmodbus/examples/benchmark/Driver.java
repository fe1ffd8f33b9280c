package io.github.ldsmodbus.examples.benchmark;

/** Makes one library poll, inside the master's JVM. */
interface Driver {

    /** Starts a job beside those that are running. */
    void poll(Job job) throws Exception;
}
