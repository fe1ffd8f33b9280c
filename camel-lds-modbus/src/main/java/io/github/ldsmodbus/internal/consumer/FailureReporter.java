package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.source.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.support.LoggingExceptionHandler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Logs each device's changes of state at once, and keeps its latest failure for an exception handler that the user has set. */
final class FailureReporter extends Mailbox.Slot {
    private static final Logger LOG = Source.LOG;

    private record DeviceKey(String port, int address) {}

    /** Not the kind of failure: a dead device on a noisy line is silent and garbled by turns. */
    private record State(
            String status,
            boolean failed,
            boolean lineDown,
            @Nullable String name) {}

    /** Of the devices that are not well. */
    private final Map<DeviceKey, State> states = new ConcurrentHashMap<>();

    private final Map<DeviceKey, LdsModbusException> unhandled = new LinkedHashMap<>();

    FailureReporter(Mailbox mailbox) {
        super(mailbox);
    }

    void report(PollResult result) {
        Reading reading = result.reading();
        LdsModbusException failure = result.failure();
        boolean isWell = failure == null && reading.status().equals(Reading.OK);
        if (isWell && states.isEmpty()) {
            return;
        }
        State state =
                new State(reading.status(), failure != null, failure instanceof LineDownException, reading.name());
        DeviceKey device = new DeviceKey(reading.port(), reading.address());
        State before = isWell ? states.remove(device) : states.put(device, state);
        before = before != null ? before : new State(Reading.OK, false, false, reading.name());
        boolean changed = !state.equals(before);
        if (changed) {
            log(before, reading, failure);
        }
        // Camel's own handler would log a stack trace for every poll of an outage.
        if (failure != null
                && !(mailbox.consumer.getExceptionHandler() instanceof LoggingExceptionHandler)
                && (changed || result.tried() || failure instanceof LineDownException)) {
            synchronized (this) {
                unhandled.put(device, failure);
            }
            post();
        }
    }

    /** A handler is the user's code, and a bridge is the route itself. */
    @Override
    boolean sendNext() {
        LdsModbusException failure;
        synchronized (this) {
            failure = unhandled.isEmpty()
                    ? null
                    : unhandled.remove(unhandled.keySet().iterator().next());
        }
        if (failure != null) {
            mailbox.consumer.getExceptionHandler().handleException(failure.getMessage(), failure);
        }
        return failure != null;
    }

    /** The line logs its own outage, once for all its devices. */
    private static void log(State before, Reading reading, @Nullable LdsModbusException failure) {
        String name = reading.name() == null ? "" : reading.name() + ": ";
        String device = name + reading.device() + " at address " + reading.address() + " on " + reading.port();
        if (failure != null) {
            if (!(failure instanceof LineDownException)) {
                LOG.warn("{}{}", name, failure.getMessage());
            }
        } else if (reading.error() != null) {
            LOG.warn("{} gives partial readings. {}", device, reading.error());
        } else if (!before.lineDown()) {
            LOG.info("{} is ok again", device);
        }
    }

    /** Whatever is polled at that address next starts with a clean record. */
    void forget(String port, int address) {
        states.remove(new DeviceKey(port, address));
    }
}
