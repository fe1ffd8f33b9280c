package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Cluster;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Logs;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.processor.state.FileStateRepository;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code stateFile} and {@code stateRepository} in Camel's life cycle. */
class AlarmStateTest {
    @AutoClose
    private final Rig rig = new Rig();

    @AutoClose
    private final CamelContext standby = new DefaultCamelContext();

    private final SimulatedDevice detector =
            rig.line.add("lds2000", 1).set("cable1LeakDistance", 12.3).set("cable1Leak", true);
    private final Events events = new Events();

    @TempDir
    private Path folder;

    private String uri(String state) {
        return rig.uri("device=lds2000&emit=alarms&" + state);
    }

    private void route(CamelContext camel, String uri) throws Exception {
        RouteBuilder.addRoutes(camel, routes -> routes.from(uri).id("alarms").process(events));
    }

    private void awaitEvents(String... all) {
        await().pollInterval(5, MILLISECONDS)
                .atMost(30, SECONDS)
                .untilAsserted(() ->
                        assertThat(events.all()).extracting(AlarmEvent::event).containsExactly(all));
    }

    /** As a route file does that declares the bean, at each reload. */
    private void load(CamelContext camel) throws Exception {
        if (camel.getRoute("alarms") != null) {
            camel.getRouteController().stopRoute("alarms");
            camel.removeRoute("alarms");
            camel.getEndpointRegistry().clear();
        }
        camel.getRegistry().unbind("state");
        camel.getRegistry()
                .bind(
                        "state",
                        FileStateRepository.fileStateRepository(
                                folder.resolve("state").toFile()));
        route(camel, uri("stateRepository=#state"));
    }

    @Test
    void aRepositoryThatAReloadHasReplacedDoesNotWriteLast() throws Exception {
        load(rig.camel);
        awaitEvents("raised");
        load(rig.camel);
        awaitEvents("raised", "reminder");
        detector.set("cable1Leak", false);
        awaitEvents("raised", "reminder", "cleared");
        rig.camel.stop();

        detector.set("cable1Leak", true);
        standby.start();
        load(standby);
        awaitEvents("raised", "reminder", "cleared", "raised");
    }

    @Test
    void aLeaderThatReturnsToAStaleFileOfItsOwnRemindsOfTheNewLeak() throws Exception {
        standby.start();
        List<Cluster> nodes = List.of(new Cluster("a"), new Cluster("b"));
        rig.camel.addService(nodes.get(0));
        standby.addService(nodes.get(1));
        route(rig.camel, "master:line:" + uri("stateFile=" + folder.resolve("a")));
        route(standby, "master:line:" + uri("stateFile=" + folder.resolve("b")));
        nodes.get(0).lead(true);
        awaitEvents("raised");
        nodes.get(0).lead(false);
        nodes.get(1).lead(true);
        awaitEvents("raised", "raised");
        detector.set("cable1Leak", false);
        awaitEvents("raised", "raised", "cleared");
        nodes.get(1).lead(false);

        detector.set("cable1Leak", true);
        nodes.get(0).lead(true);
        awaitEvents("raised", "raised", "cleared", "reminder");
    }

    @Test
    void aMistakeNamesItsCure() throws Exception {
        String file = "stateFile=" + folder.resolve("state");
        route(rig.camel, uri(file));
        assertThatThrownBy(() -> rig.routes(
                        routes -> routes.from(uri(file + "&remind=1h")).process(events)))
                .hasStackTraceContaining("Give each its own");
        assertThatThrownBy(() -> rig.camel.getEndpoint(rig.uri("device=lds2000&" + file)))
                .hasStackTraceContaining("no effect without emit=alarms");
        rig.camel.getRegistry().bind("state", FileStateRepository.fileStateRepository(folder.toFile()));
        assertThatThrownBy(() -> rig.camel.getEndpoint(uri(file + "&stateRepository=#state")))
                .hasStackTraceContaining("Keep stateFile");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wireTap", "deadLetterChannel", "handled"})
    void anExchangeThatEndsWellCountsAsDeliveredThoughThePagerFailed(String way) {
        Path file = folder.resolve("alarms.state");
        rig.routes(routes -> {
            RouteDefinition route = routes.from(uri("stateFile=" + file));
            switch (way) {
                case "wireTap" -> route.wireTap("direct:pager");
                case "handled" ->
                    route.onException(IOException.class).handled(true).end().to("direct:pager");
                default ->
                    route.errorHandler(routes.deadLetterChannel("log:dead")).to("direct:pager");
            }
            routes.from("direct:pager")
                    .startupOrder(1)
                    .errorHandler(routes.noErrorHandler())
                    .process(events)
                    .throwException(new IOException("away"));
        });

        await().untilAsserted(() -> assertThat(file).content().contains("cable1Leak\t1;open;"));
        awaitEvents("raised");
    }

    @Test
    void aQueueInTheRouteHidesAFailingPagerAndAQuietErrorHandlerLeavesOneWarning() {
        AtomicInteger direct = new AtomicInteger();
        Path file = folder.resolve("a+b&c.state");
        rig.routes(routes -> {
            routes.from(uri("stateFile=RAW(" + file + ")")).to("seda:pager");
            routes.from("seda:pager")
                    .errorHandler(routes.noErrorHandler())
                    .process(events)
                    .throwException(new IOException("away"));
        });
        awaitEvents("raised");
        await().untilAsserted(() -> assertThat(file).content().contains("cable1Leak\t1;open;"));

        String log = Logs.of(() -> {
            rig.routes(routes -> routes.from(uri("remind=1h"))
                    .errorHandler(routes.noErrorHandler())
                    .process(exchange -> direct.incrementAndGet())
                    .throwException(new IOException("pager answers 500")));
            await().until(() -> direct.get() > 5);
        });
        assertThat(log).containsOnlyOnce("pager answers 500");
        awaitEvents("raised");
    }
}
