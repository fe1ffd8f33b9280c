package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookRecipeTest extends RecipeFixture {

    @AutoClose
    private final Receiver pager = new Receiver(request -> 204);

    @BeforeEach
    void copyRecipe() throws IOException {
        properties.setProperty("pager.url", pager.url() + "/hook?team=ops");
        copy("A webhook", "yaml");
    }

    @Test
    void postsALeakItsRemindersAndAnEndThatCameDuringARestart() {
        properties.setProperty("pager.remind", "50ms");
        leakAt(12.5);
        start();
        await().until(() -> events().contains("reminder"));
        stop();
        detector.set("alarm", false);
        start();
        await().until(() -> events().contains("cleared"));

        assertThat(String.join(" ", events())).matches("raised( reminder)+ cleared");
        assertThat(pager.requests)
                .allSatisfy(request -> assertThat(request.json())
                        .containsEntry("id", "pipe-run/alarm")
                        .containsEntry("zone", ZONE));
        pager.assertThatAllArePlainPostsTo("/hook?team=ops");
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 302, Receiver.HANG_UP})
    void sendsAFailedPostAgainBeforeTheAllClear(int failure) throws Exception {
        pager.failures.add(failure);
        start();
        leakAndDry();
        await().until(() -> events().contains("cleared"));

        assertThat(events()).containsExactly("raised", "raised", "cleared");
        assertThat(pager.requests.get(1).body()).isEqualTo(pager.requests.get(0).body());
        assertThatTriesAreNotLogged();
    }

    private List<String> events() {
        return pager.requests.stream()
                .map(request -> request.json().getString("event"))
                .toList();
    }
}
