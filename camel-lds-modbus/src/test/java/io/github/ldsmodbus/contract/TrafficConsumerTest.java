package io.github.ldsmodbus.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Gate;
import io.github.ldsmodbus.testkit.Rig;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.support.service.ServiceSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What of the contract applies to {@code sniff=true} with no device, whose messages are a record and not readings. */
class TrafficConsumerTest {
    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    @AutoClose
    private final Gate gate = new Gate();

    @Test
    void aRouteThatHangsDelaysNoOtherAndAStopDeliversAllThatItHeard() {
        List<Object> slow = new CopyOnWriteArrayList<>();
        List<Object> quick = new CopyOnWriteArrayList<>();
        rig.routes(builder -> builder.from(rig.uri("sniff=true"))
                .routeId("slow")
                .process(gate)
                .process(exchange ->
                        slow.add(exchange.getMessage().getBody(Map.class).get("address"))));
        gate.awaitReached();
        rig.routes(builder -> builder.from(rig.uri("sniff=true&retries=0"))
                .process(exchange ->
                        quick.add(exchange.getMessage().getBody(Map.class).get("address"))));
        await().until(() -> quick.size() >= 4);
        List<Object> heard = quick.stream().filter(Objects::nonNull).limit(3).toList();

        ServiceSupport consumer = (ServiceSupport) rig.camel.getRoute("slow").getConsumer();
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(consumer::stop);
        await().until(() -> !consumer.isStarted());
        gate.open();
        stopped.join();

        assertThat(slow).containsSubsequence(heard);
    }
}
