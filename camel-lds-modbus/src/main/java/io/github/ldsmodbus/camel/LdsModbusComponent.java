package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.bus.Lines;
import io.github.ldsmodbus.internal.transport.JvmExit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Endpoint;
import org.apache.camel.ResolveEndpointFailedException;
import org.apache.camel.spi.ManagementAgent;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.HealthCheckComponent;
import org.apache.camel.util.PropertiesHelper;
import org.jspecify.annotations.Nullable;

/** Owns the lines, so that every endpoint on one physical line shares one connection. */
@Component(LdsModbusComponent.SCHEME)
public final class LdsModbusComponent extends HealthCheckComponent {
    static final String SCHEME = "ldsmodbus";

    final Lines lines = new Lines();
    final Watchlist watchlist = new Watchlist();

    /** The line options that every endpoint starts from. */
    @Metadata(label = "advanced")
    private LdsModbusConfiguration configuration = new LdsModbusConfiguration();

    private final List<Runnable> onStop = new ArrayList<>();
    private @Nullable ExecutorService workers;

    public LdsModbusConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(LdsModbusConfiguration configuration) {
        this.configuration = configuration;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        Parameters.normalise(parameters);
        LdsModbusEndpoint endpoint = new LdsModbusEndpoint(uri, this, remaining, configuration.copy());
        endpoint.getDeviceConfiguration()
                .getRegister()
                .putAll(PropertiesHelper.extractProperties(parameters, "register."));
        setProperties(endpoint, parameters);
        return endpoint;
    }

    @Override
    protected void validateParameters(String uri, Map<String, Object> parameters, @Nullable String optionPrefix) {
        if (!parameters.isEmpty()) {
            throw new ResolveEndpointFailedException(uri, Parameters.unknown(parameters.keySet()));
        }
    }

    /** Runs the rest of a route, which must not happen on a line's thread. */
    synchronized void continueRoute(Runnable rest) {
        if (workers == null || (workers.isShutdown() && isStarted())) {
            // Camel's default pool runs a task in its caller when full. The lines' queues bound this one.
            workers = getCamelContext().getExecutorServiceManager().newCachedThreadPool(this, "ldsmodbus");
        }
        try {
            workers.execute(rest);
        } catch (RejectedExecutionException stopped) {
            getCamelContext()
                    .getExecutorServiceManager()
                    .newThread("ldsmodbus", rest)
                    .start();
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        onStop.add(JvmExit.holdWhile(getCamelContext()::isStopping));
        ManagementAgent agent = getCamelContext().getManagementStrategy().getManagementAgent();
        if (agent != null) {
            onStop.add(watchlist.observe(new JmxCounters(getCamelContext(), agent)));
        }
    }

    @Override
    protected void doStop() throws Exception {
        onStop.forEach(Runnable::run);
        onStop.clear();
        synchronized (this) {
            if (workers != null) {
                getCamelContext().getExecutorServiceManager().shutdown(workers);
            }
        }
        super.doStop();
    }
}
