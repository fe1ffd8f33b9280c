package io.github.ldsmodbus.internal.producer;

import io.github.ldsmodbus.internal.endpoint.RunningSites;
import io.github.ldsmodbus.internal.monitor.Status;
import io.github.ldsmodbus.internal.monitor.StatusJson;
import io.github.ldsmodbus.internal.page.Page;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** The operations that are about what the application's routes are doing. They send no request. */
public final class RoutesProducer extends DefaultProducer {
    private final Processor operation;

    private RoutesProducer(Endpoint endpoint, Processor operation) {
        super(endpoint);
        this.operation = operation;
    }

    /** {@code asBody} gives a map the type that the converter turns into JSON. */
    public static RoutesProducer status(
            Endpoint endpoint, Supplier<Status> status, UnaryOperator<Map<String, @Nullable Object>> asBody) {
        return new RoutesProducer(
                endpoint, exchange -> exchange.getMessage().setBody(asBody.apply(StatusJson.of(status.get()))));
    }

    public static RoutesProducer page(Endpoint endpoint, String title, Supplier<Status> status) {
        return new RoutesProducer(endpoint, new Page(title, status));
    }

    public static RoutesProducer reload(
            Endpoint endpoint,
            Supplier<RunningSites.Changes> reload,
            UnaryOperator<Map<String, @Nullable Object>> asBody) {
        return new RoutesProducer(endpoint, exchange -> {
            RunningSites.Changes changes = reload.get();
            exchange.getMessage()
                    .setBody(asBody.apply(StatusJson.object(
                            "added", List.copyOf(changes.added()),
                            "changed", List.copyOf(changes.changed()),
                            "removed", List.copyOf(changes.removed()),
                            "endpoints", changes.users())));
        });
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        operation.process(exchange);
    }
}
