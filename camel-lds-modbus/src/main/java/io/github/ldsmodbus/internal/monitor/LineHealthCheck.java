package io.github.ldsmodbus.internal.monitor;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.internal.bus.LineClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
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

/**
 * DOWN while a line cannot be opened, or its route does not take what is found. A device that is offline is a detail: one
 * dead sensor must not stop the rest.
 */
public final class LineHealthCheck implements HealthCheck {
    private final Supplier<String> id;
    private final Endpoint endpoint;
    private final @Nullable String port;
    private final Supplier<Optional<Status>> status;
    private volatile boolean enabled;
    private @Nullable DefaultConsumer wrapper;

    private LineHealthCheck(
            Supplier<String> id,
            Endpoint endpoint,
            @Nullable String port,
            Supplier<Optional<Status>> status,
            boolean enabled) {
        this.id = id;
        this.endpoint = endpoint;
        this.port = port;
        this.status = status;
        this.enabled = enabled;
    }

    /** {@code port} is null for a site, and {@code status} is empty while the consumer is stopped. */
    public static LineHealthCheck ofConsumer(
            DefaultConsumer consumer, @Nullable String port, Supplier<Optional<Status>> status) {
        Endpoint endpoint = consumer.getEndpoint();
        return new LineHealthCheck(
                () -> "consumer:" + consumer.getRouteId(),
                endpoint,
                port,
                status,
                component(endpoint).isHealthCheckConsumerEnabled());
    }

    /** A producer's line need not be opened before its first message. */
    public static LineHealthCheck ofProducer(DefaultEndpoint endpoint, String port, LineClient client) {
        String id = "producer:" + endpoint.getId() + "-" + Integer.toHexString(System.identityHashCode(client));
        Supplier<Optional<Status>> status = () -> Optional.of(new Status(
                List.of(new LineStatus(
                        null, client.portName(), Map.of(), client.line().failure(), true, List.of(), List.of())),
                List.of(),
                List.of()));
        return new LineHealthCheck(
                () -> id, endpoint, port, status, component(endpoint).isHealthCheckProducerEnabled());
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
        Status now = enabled ? status.get().orElse(null) : null;
        if (now == null) {
            return result.unknown()
                    .message(enabled ? "Stopped" : "Disabled")
                    .detail(CHECK_ENABLED, enabled)
                    .build();
        }
        String offline = now.lines().stream()
                .flatMap(line -> line.devices().stream())
                .filter(device -> Boolean.FALSE.equals(device.answers()))
                .map(device -> Objects.toString(
                        device.device().name(), String.valueOf(device.device().address())))
                .collect(joining(","));
        if (!offline.isEmpty()) {
            result.detail("ldsmodbus.offline", offline);
        }
        StringJoiner faults = new StringJoiner(" ");
        IOException cause = null;
        for (LineStatus line : now.lines()) {
            if (line.outage() != null) {
                cause = line.outage();
                faults.add(line.port() + " is down: " + cause.getMessage());
            }
        }
        now.routes().stream().map(RouteStatus::error).filter(Objects::nonNull).forEach(faults::add);
        if (now.lines().isEmpty()) {
            faults.add("The site has no device for this route, so it watches nothing.");
        }
        if (faults.length() > 0) {
            // Spring Boot shows the error with its stack, and not the check's message.
            IOException error = new IOException(faults.toString(), cause);
            error.setStackTrace(new StackTraceElement[0]);
            return result.down().message(faults.toString()).error(error).build();
        }
        for (LineStatus line : now.lines()) {
            if (!line.opened()) {
                HealthCheckRegistry registry = HealthCheckRegistry.get(endpoint.getCamelContext());
                return result.state(registry == null ? State.DOWN : registry.getInitialState())
                        .message(line.port() + " has not been tried yet")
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
