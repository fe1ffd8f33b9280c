package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.apache.camel.util.json.JsonObject;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PagerDutyRecipeTest extends RecipeFixture {

    private final MockPagerDuty pagerDuty = new MockPagerDuty();

    @AutoClose
    private final Receiver api = new Receiver(pagerDuty::enqueue);

    @BeforeEach
    void copyRecipe() throws IOException {
        properties.setProperty("pagerduty.url", api.url() + "/v2/enqueue");
        properties.setProperty("pagerduty.token", MockPagerDuty.ROUTING_KEY);
        copy("PagerDuty", "yaml");
    }

    @Test
    void aLeakThatDriedDuringAnOutageStaysOpenAndDoesNotHideTheNext() throws Exception {
        api.failures.add(429);
        start();
        leakAndDry();
        leakAt(25);
        await().until(() -> pagerDuty.pages.size() == 2);

        assertThat(pagerDuty.open).hasSize(2);
        JsonObject page = pagerDuty.pages.get(0);
        assertThat(page).containsEntry("severity", "critical").containsEntry("source", "pipe-run/alarm");
        assertThat(page.getString("summary")).startsWith("Leak").endsWith("at 12.5 m (" + ZONE + ") - pipe-run/alarm");
        assertThat(page.<Map<String, Object>>getMap("custom_details")).containsEntry("CamelHttpPath", "elsewhere");
        api.assertThatAllArePlainPostsTo("/v2/enqueue");
        assertThatTriesAreNotLogged();
        assertThat(log()).contains("pagerduty.token").doesNotContain(MockPagerDuty.ROUTING_KEY);
    }

    @Test
    void aLeakResolvesItselfIfThatIsAskedFor() throws Exception {
        properties.setProperty("pagerduty.resolveLeaks", "true");
        start();
        leakAndDry();

        await().until(() -> pagerDuty.pages.size() == 1 && pagerDuty.open.isEmpty());
    }

    @Test
    void remindersPageAgainOnlyOnceTheAlertWasResolvedAndALineThatReturnsResolvesIt() {
        properties.setProperty("pagerduty.remind", "50ms");
        line.unplug();
        start();
        await().until(() -> api.requests.size() >= 3);
        assertThat(pagerDuty.pages)
                .singleElement()
                .satisfies(page -> assertThat(page).containsEntry("severity", "error"));

        pagerDuty.open.clear();
        await().until(() -> pagerDuty.pages.size() == 2);

        line.plugIn();
        await().until(pagerDuty.open::isEmpty);
    }

    @Test
    void nothingInASiteFileMakesPagerDutyRefuseALeak() throws IOException {
        // After one letter, a cut at an even number of chars would split a drop in two.
        String name = "x" + "💧".repeat(300);
        site("""
                tags: {severity: 紧急, notes: %s}
                lines:
                  cellar:
                    port: sim:cellar
                    devices:
                      %s: {device: js-dw, address: 1}
                """.formatted("n".repeat(600_000), name));
        leakAt(12.5);
        start();
        await().until(() -> !api.requests.isEmpty());

        assertThat(pagerDuty.pages).singleElement().satisfies(page -> {
            assertThat(page).containsEntry("severity", "critical");
            assertThat(page.getString("summary")).startsWith("Leak").endsWith("💧");
        });
    }
}
