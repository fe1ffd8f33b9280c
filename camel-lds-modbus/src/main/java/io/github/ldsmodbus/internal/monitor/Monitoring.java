package io.github.ldsmodbus.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.ExtendedStartupListener;
import org.apache.camel.console.DevConsoleRegistry;
import org.apache.camel.spi.ManagementAgent;
import org.jspecify.annotations.Nullable;

/** Connects a component to what its application has of JMX, Micrometer and Camel's dev console. */
public final class Monitoring implements ExtendedStartupListener {

    private final Board board;
    private final List<Runnable> onStop = new ArrayList<>();

    /** This is made on demand, because Micrometer may not be on the class path. */
    private @Nullable MicrometerBindings micrometer;

    private boolean started;

    public Monitoring(Board board) {
        this.board = board;
    }

    public synchronized MicrometerBindings micrometer() {
        if (micrometer == null) {
            micrometer = new MicrometerBindings(board);
        }
        return micrometer;
    }

    public void start(CamelContext context) throws Exception {
        synchronized (this) {
            started = true;
        }
        ManagementAgent agent = context.getManagementStrategy().getManagementAgent();
        if (agent != null) {
            untilStop(board.observe(new JmxBeans(context, agent)));
        }
        // A component can start before the application has made its registries.
        context.addStartupListener(this);
    }

    /** Camel calls this before it starts the consumers, so that their first polls count. */
    @Override
    public void onCamelContextStarted(CamelContext context, boolean alreadyStarted) {
        if (hasMicrometer()) {
            untilStop(micrometer().bindAllIn(context.getRegistry()));
        }
        DevConsoleRegistry consoles = DevConsoleRegistry.get(context);
        BoardConsole console = new BoardConsole(board);
        if (consoles != null && consoles.isEnabled() && consoles.register(console)) {

            untilStop(() -> consoles.unregister(console));
        }
    }

    /** Looks again, for what came while the routes started. */
    @Override
    public void onCamelContextFullyStarted(CamelContext context, boolean alreadyStarted) {
        onCamelContextStarted(context, alreadyStarted);
    }

    /** Camel keeps its listeners, so it also calls those of a component that has stopped. */
    private synchronized void untilStop(Runnable undo) {
        if (started) {
            onStop.add(undo);
        } else {
            undo.run();
        }
    }

    public synchronized void stop() {
        started = false;
        onStop.forEach(Runnable::run);
        onStop.clear();
    }

    private static boolean hasMicrometer() {
        try {
            Class.forName("io.micrometer.core.instrument.MeterRegistry", false, Monitoring.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
