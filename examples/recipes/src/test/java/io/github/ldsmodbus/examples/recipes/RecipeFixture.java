package io.github.ldsmodbus.examples.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.camel.LdsModbusEndpoint;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.main.Main;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.support.RoutePolicySupport;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Camel Main with route files that are copied from the page, and the simulated line of site.yaml. */
abstract class RecipeFixture {

    /** As in site.yaml. */
    static final String ZONE = "Küche \"B\" \\ ${body} 机房";

    final Properties properties = new Properties();
    Main main = new Main();
    final SimulatedLine line = SimulatedLine.named("cellar");
    final SimulatedDevice detector = line.add("js-dw", 1);

    private final List<String> routed = new CopyOnWriteArrayList<>();
    private final PrintStream stderr = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @TempDir
    Path routes;

    @TempDir
    Path folder;

    @BeforeEach
    void setUpSite() {
        System.setErr(new PrintStream(log, true, UTF_8));
        line.add("lc-rs", 3);
        properties.setProperty("site", "classpath:site.yaml");
        properties.setProperty("port", "sim:cellar");
        properties.setProperty("state.dir", folder.resolve("state").toString());
    }

    @AfterEach
    void stopCamel() {
        try (line) {
            main.stop();
        } finally {
            System.setErr(stderr);
            stderr.print(log());
        }
    }

    void copy(String heading, String language) throws IOException {
        Files.writeString(routes.resolve(heading.replace(' ', '-') + "." + language), Page.block(heading, language));
    }

    /** Uses this site file in place of site.yaml. */
    void site(String yaml) throws IOException {
        properties.setProperty("site", "file:" + Files.writeString(folder.resolve("site.yaml"), yaml));
    }

    void start() {
        main.setOverrideProperties(properties);
        // Saves a second at each start.
        main.bind("pollAtOnce", new LifecycleStrategySupport() {
            @Override
            public void onEndpointAdd(Endpoint endpoint) {
                if (endpoint instanceof LdsModbusEndpoint modbus) {
                    modbus.setInitialDelay(0);
                }
            }
        });
        main.bind("routed", (RoutePolicyFactory) (camel, id, definition) -> new RoutePolicySupport() {
            @Override
            public void onExchangeBegin(Route route, Exchange exchange) {
                if (exchange.getMessage().getBody() instanceof AlarmEvent event) {
                    exchange.setProperty("event", event.event() + " " + event.id());
                }
            }

            @Override
            public void onExchangeDone(Route route, Exchange exchange) {
                routed.add(exchange.getProperty("event", "", String.class));
            }
        });
        main.configure().withRoutesIncludePattern("file:" + routes + "/*");
        main.start();
    }

    void stop() {
        main.stop();
        main = new Main();
        routed.clear();
    }

    /** Lets a leak come and go. The recipe may be failing, so a route that shares its polls tells when each is seen. */
    void leakAndDry() throws Exception {
        watch("pipe-run");
        leakAt(12.5);
        awaitRouted("raised pipe-run/alarm");
        detector.set("alarm", false);
        awaitRouted("cleared pipe-run/alarm");
    }

    /** Adds a route that takes every alarm event of that device. */
    void watch(String name) throws Exception {
        RouteBuilder.addRoutes(
                main.getCamelContext(),
                route -> route.from("ldsmodbus:site:{{site}}?emit=alarms&name=" + name)
                        .stop());
    }

    /** Waits until a route is done with that event, given as in "raised pipe-run/alarm". */
    void awaitRouted(String event) {
        await().untilAsserted(() -> assertThat(routed).contains(event));
    }

    String log() {
        return log.toString(UTF_8);
    }

    /** Camel's error handler would log every try, in these words. */
    void assertThatTriesAreNotLogged() {
        assertThat(log()).contains("WARN").doesNotContain("Failed delivery");
    }

    void leakAt(double metres) {
        detector.set("leakDistance", metres).set("alarm", true);
    }

    static ConditionFactory await() {
        return Awaitility.await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(25));
    }
}
