package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.MainListenerSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoggingRecipesTest extends RecipeFixture {

    private final List<String> logged = new CopyOnWriteArrayList<>();

    @BeforeEach
    void listenToTheLog() {
        main.addMainListener(new MainListenerSupport() {
            @Override
            public void beforeConfigure(BaseMainSupport configured) {
                CamelContext context = configured.getCamelContext();
                context.getCamelContextExtension().addLogListener((exchange, logger, message) -> {
                    logged.add(message);
                    return message;
                });
            }
        });
    }

    @Test
    void theYamlRouteLogsReadings() throws Exception {
        detector.set("temperature", 21.5);
        copy("A YAML route", "yaml");
        start();
        await().until(() -> logged.contains("Leak: false, temperature: 21.5"));

        leakAt(12.5);
        await().untilAsserted(() -> assertThat(logged).contains("Leak: true, temperature: 21.5"));
    }

    @Test
    void theXmlRouteLogsWhatIsOpen() throws Exception {
        leakAt(12.5);
        copy("An XML route", "xml");
        start();

        awaitRouted("raised pipe-run/alarm");
        leakAt(15);
        awaitRouted("updated pipe-run/alarm");

        assertThat(logged)
                .allMatch(line -> line.startsWith("pipe-run: Leak"))
                .satisfiesExactly(
                        raised -> assertThat(raised).endsWith("at 12.5 m (" + ZONE + ")"),
                        updated -> assertThat(updated).endsWith("at 15 m (" + ZONE + ")"));
    }
}
