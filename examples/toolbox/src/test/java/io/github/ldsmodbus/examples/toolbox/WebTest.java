package io.github.ldsmodbus.examples.toolbox;

import static io.github.ldsmodbus.examples.toolbox.Run.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WebTest {

    @Test
    void aLeakOnALineStaysOpenThroughAnOutageButIsNoLongerShownAsKnown() {
        try (SimulatedLine line = SimulatedLine.named("web")) {
            SimulatedDevice device = line.add("js-dw", 3)
                    .set("temperature", 21.5)
                    .set("leakDistance", 12.5)
                    .set("alarm", true);
            try (Run run = Run.piped("watch -p sim:web -d js-dw -a 3 --cable-length 30 --web --listen 0")) {
                eventually(run::out, "http://127.0.0.1:", "/\n");
                Supplier<String> state = () -> get(run.out().strip() + "state.json");
                eventually(
                        state,
                        json("'words':'Leak or broken cable','at':12.5,'length':30.0"),
                        json("'kind':'alarm','severity':'critical','name':'Address 3'"),
                        json("'text':'21.5'"));

                device.offline(true);
                eventually(state, json("'condition':'offline'"), json("'Unknown; last alarm','at':12.5"));
                assertThat(state.get()).doesNotContain(json("'text':'21.5'"));

                line.unplug();
                eventually(state, json("'condition':'cut_off'"), json("'kind':'lineDown'"));
            }
        }
    }

    @Test
    void mistakesNameTheirCure() throws IOException {
        assertThat(Run.piped("watch --site demo --listen 80").exits(2).err()).contains("Give --web");
        assertThat(Run.piped("watch --site demo --web --json").exits(2).err()).contains("one of them");
        assertThat(Run.piped("watch --site demo --web --listen 70000").exits(2).err())
                .contains("Write 8502");
        assertThat(Run.piped("watch --site demo --web --allow-host a:1")
                        .exits(2)
                        .err())
                .contains("no port");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Run.piped("watch --site demo --web --listen " + taken.getLocalPort())
                            .exits(3)
                            .err())
                    .contains("Choose another with --listen");
        }
    }

    private static String json(String withSingleQuotes) {
        return withSingleQuotes.replace('\'', '"');
    }

    private static String get(String url) {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
