package io.github.ldsmodbus.camel;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.internal.bus.Line;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** DOWN while the line cannot be opened. A device that is offline is a detail: one dead sensor must not stop the rest. */
final class LineHealthCheck implements HealthCheck {
    private final Supplier<String> id;
    private final LdsModbusEndpoint endpoint;
    private final Supplier<@Nullable LineUse> use;
    private final Supplier<List<Integer>> offline;
    private final boolean opensByItself;
    private volatile boolean enabled;

    private LineHealthCheck(
            Supplier<String> id,
            LdsModbusEndpoint endpoint,
            Supplier<@Nullable LineUse> use,
            Supplier<List<Integer>> offline,
            boolean opensByItself,
            boolean enabled) {
        this.id = id;
        this.endpoint = endpoint;
        this.use = use;
        this.offline = offline;
        this.opensByItself = opensByItself;
        this.enabled = enabled;
    }

    static LineHealthCheck ofConsumer(
            DefaultConsumer consumer, LdsModbusEndpoint endpoint, Supplier<@Nullable LineUse> use, Emitter emitter) {
        return new LineHealthCheck(
                () -> "consumer:" + consumer.getRouteId(),
                endpoint,
                use,
                emitter::offline,
                true,
                endpoint.getComponent().isHealthCheckConsumerEnabled());
    }

    static LineHealthCheck ofProducer(LdsModbusEndpoint endpoint, LineUse use) {
        String id = "producer:" + endpoint.getId() + "-" + Integer.toHexString(System.identityHashCode(use));
        return new LineHealthCheck(
                () -> id,
                endpoint,
                () -> use,
                List::of,
                false,
                endpoint.getComponent().isHealthCheckProducerEnabled());
    }

    @Override
    public Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result = HealthCheckResultBuilder.on(this)
                .detail(ENDPOINT_URI, endpoint.getEndpointUri())
                .detail("ldsmodbus.port", endpoint.getPort());
        LineUse current = use.get();
        if (!enabled || current == null) {
            return result.unknown()
                    .message(enabled ? "Stopped" : "Disabled")
                    .detail(CHECK_ENABLED, enabled)
                    .build();
        }
        Line line = current.lease.line();
        IOException failure = line.failure();
        if (failure != null) {
            return result.down()
                    .message(endpoint.getPort() + " is down: " + failure.getMessage())
                    .error(failure)
                    .build();
        }
        if (opensByItself && !line.wasOpened()) {
            HealthCheckRegistry registry = HealthCheckRegistry.get(endpoint.getCamelContext());
            return result.state(registry == null ? State.DOWN : registry.getInitialState())
                    .message(endpoint.getPort() + " has not been tried yet")
                    .build();
        }
        List<Integer> silent = offline.get();
        if (!silent.isEmpty()) {
            result.detail(
                    "ldsmodbus.offline", silent.stream().map(String::valueOf).collect(joining(",")));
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
