package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ValveRecipeTest extends RecipeFixture {

    @AutoClose
    private final SimulatedLine plant = SimulatedLine.named("plant");

    private SimulatedDevice relay;

    @BeforeEach
    void copyRecipe() throws IOException {
        List<String> blocks = Page.blocks("Closing a valve", "yaml");
        Path profile = Files.writeString(folder.resolve("relay.yaml"), blocks.get(0));
        Files.writeString(routes.resolve("valve.yaml"), blocks.get(1));
        relay = plant.add("file:" + profile, 9).set("open", true);
        site("""
                lines:
                  cellar:
                    port: sim:cellar
                    devices:
                      pipe-run: {device: js-dw, address: 1, delay: 50ms}
                      under-floor: {device: lds1000, address: 2, delay: 50ms}
                      elsewhere: {device: js-dw, address: 4, delay: 50ms}
                  plant:
                    port: sim:plant
                    timeout: 100ms
                    devices:
                      main-valve: {device: relay.yaml, address: 9, delay: 50ms}
                """);
        line.add("lds1000", 2);
        line.add("js-dw", 4);
        properties.setProperty("valve.relay", "main-valve");
        properties.setProperty("valve.detectors", "pipe-run,under-floor");
    }

    @Test
    void closesOnALeakAndAgainWhenTheRelayChangesButNeverOpens() {
        properties.setProperty("valve.remind", "50ms");
        leakAt(12.5);
        start();
        awaitRouted("raised pipe-run/alarm");
        awaitClosed();

        relay.set("open", true);
        awaitClosed();

        detector.set("alarm", false);
        awaitRouted("cleared pipe-run/alarm");
        assertThat(relay.writes()).containsOnly(new SimulatedDevice.Write(0, 0));
    }

    @Test
    void leavesTheValveAloneOnAFaultOnAnotherValvesLeakAndOnTheAllClear() {
        line.device(4).set("alarm", true);
        line.device(2).set("cable1Break", true);
        start();
        awaitRouted("raised under-floor/cable1Break");
        assertThat(relay.writes()).isEmpty();

        leakAt(12.5);
        awaitRouted("raised pipe-run/alarm");
        detector.set("alarm", false);
        awaitRouted("cleared pipe-run/alarm");
        assertThat(relay.writes()).hasSize(1);
    }

    @Test
    void triesAFailedWriteAgainAlsoAfterARestartAndThoughTheCableIsDry() throws Exception {
        plant.unplug();
        start();
        leakAndDry();
        stop();
        assertThat(relay.get("open")).isEqualTo(true);
        assertThatTriesAreNotLogged();

        start();
        awaitRouted("raised pipe-run/alarm");
        plant.plugIn();
        awaitClosed();
    }

    @Test
    void theSitesAlarmsTellOfASilentRelay() throws Exception {
        relay.offline(true);
        start();
        watch("main-valve");
        awaitRouted("raised main-valve/offline");
    }

    private void awaitClosed() {
        await().untilAsserted(() -> assertThat(relay.get("open")).isEqualTo(false));
    }
}
