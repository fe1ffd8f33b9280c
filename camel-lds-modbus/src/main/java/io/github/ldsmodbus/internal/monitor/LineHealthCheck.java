package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.bus.LineClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.Endpoint;
import org.apache.camel.Route;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.HealthCheckComponent;
import org.jspecify.annotations.Nullable;

/** DOWN while a line cannot be opened. A device that is offline is a detail: one dead sensor must not stop the rest. */
public final class LineHealthCheck implements HealthCheck {
    private final Supplier<String> id;
    private final Endpoint endpoint;
    private final @Nullable String port;
    private final Supplier<List<LineClient>> clients;
    private final Supplier<List<String>> offline;
    private final Function<LineClient, @Nullable IOException> outage;
    private final boolean opensByItself;
    private volatile boolean enabled;
    private @Nullable DefaultConsumer wrapper;

    private LineHealthCheck(
            Supplier<String> id,
            Endpoint endpoint,
            @Nullable String port,
            Supplier<List<LineClient>> clients,
            Supplier<List<String>> offline,
            Function<LineClient, @Nullable IOException> outage,
            boolean opensByItself,
            boolean enabled) {
        this.id = id;
        this.endpoint = endpoint;
        this.port = port;
        this.clients = clients;
        this.offline = offline;
        this.outage = outage;
        this.opensByItself = opensByItself;
        this.enabled = enabled;
    }

    /** {@code port} is null for a site. {@code clients} gives one for each line, and none while the consumer is stopped. */
    public static LineHealthCheck ofConsumer(
            DefaultConsumer consumer,
            @Nullable String port,
            Supplier<List<LineClient>> clients,
            Supplier<List<String>> offline,
            Function<LineClient, @Nullable IOException> outage) {
        Endpoint endpoint = consumer.getEndpoint();
        boolean enabled = component(endpoint).isHealthCheckConsumerEnabled();
        return new LineHealthCheck(
                () -> "consumer:" + consumer.getRouteId(), endpoint, port, clients, offline, outage, true, enabled);
    }

    public static LineHealthCheck ofProducer(DefaultEndpoint endpoint, String port, LineClient client) {
        String id = "producer:" + endpoint.getId() + "-" + Integer.toHexString(System.identityHashCode(client));
        boolean enabled = component(endpoint).isHealthCheckProducerEnabled();
        return new LineHealthCheck(
                () -> id,
                endpoint,
                port,
                () -> List.of(client),
                List::of,
                own -> own.line().failure(),
                false,
                enabled);
    }

    /**
     * Camel asks only a route's own consumer for its health. One such as {@code master:} makes ours, with its own
     * processor and no route, and has no check. So it gets this one for as long as ours runs.
     */
    public void lendToWrapper(DefaultConsumer consumer) {
        if (consumer.getRoute() != null) {
            return;
        }
        for (Route route : endpoint.getCamelContext().getRoutes()) {
            if (route.getConsumer() instanceof DefaultConsumer outer
                    && outer.getProcessor().equals(consumer.getProcessor())
                    && outer.getHealthCheck() == null) {
                consumer.setRouteId(route.getId());
                outer.setHealthCheck(this);
                wrapper = outer;
            }
        }
    }

    /** A node that only stands by is ready. */
    public void takeBackFromWrapper() {
        if (wrapper != null) {
            wrapper.setHealthCheck(null);
            wrapper = null;
        }
    }

    private static HealthCheckComponent component(Endpoint endpoint) {
        return (HealthCheckComponent) ((DefaultEndpoint) endpoint).getComponent();
    }

    @Override
    public Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result =
                HealthCheckResultBuilder.on(this).detail(ENDPOINT_URI, endpoint.getEndpointUri());
        if (port != null) {
            result.detail("ldsmodbus.port", port);
        }
        List<LineClient> current = clients.get();
        if (!enabled || current.isEmpty()) {
            return result.unknown()
                    .message(enabled ? "Stopped" : "Disabled")
                    .detail(CHECK_ENABLED, enabled)
                    .build();
        }
        List<String> silent = offline.get();
        if (!silent.isEmpty()) {
            result.detail("ldsmodbus.offline", String.join(",", silent));
        }
        StringJoiner down = new StringJoiner(" ");
        for (LineClient client : current) {
            IOException failure = outage.apply(client);
            if (failure != null) {
                down.add(client.portName() + " is down: " + failure.getMessage());
                result.error(failure);
            }
        }
        if (down.length() > 0) {
            return result.down().message(down.toString()).build();
        }
        for (LineClient client : current) {
            if (opensByItself && !client.line().wasOpened()) {
                HealthCheckRegistry registry = HealthCheckRegistry.get(endpoint.getCamelContext());
                return result.state(registry == null ? State.DOWN : registry.getInitialState())
                        .message(client.portName() + " has not been tried yet")
                        .build();
            }
        }
        return result.up().build();
    }

    @Override
    public boolean isLiveness() {
        // Restarting the application plugs nothing back in.
        return false;
    }

    @Override
    public boolean isEnabled() {
        return enabled;
    }

    @Override
    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    @Override
    public String getGroup() {
        return "camel";
    }

    @Override
    public String getId() {
        return id.get();
    }
}
