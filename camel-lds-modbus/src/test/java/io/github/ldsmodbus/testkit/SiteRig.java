package io.github.ldsmodbus.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.Processor;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;

/** A Camel context with a site file that can be edited, and two simulated lines on the real clock. */
public final class SiteRig implements AutoCloseable {
    public final Rig rig = new Rig(Ticker.SYSTEM);
    public final SimulatedLine hall = rig.line;
    public final SimulatedLine plant = SimulatedLine.named(hall.port().substring(4) + "-plant");
    public final Path file;

    public SiteRig(Path folder) {
        file = folder.resolve("site.yaml");
    }

    /** Writes the lines, with the ports of {@link #hall} and {@link #plant} for HALL and PLANT. */
    public void write(String... lines) {
        try {
            Files.writeString(
                    file,
                    ("lines:\n  " + String.join("\n  ", lines))
                            .replace("HALL", hall.port())
                            .replace("PLANT", plant.port()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String uri(String options) {
        return "ldsmodbus:site:file:" + file + "?" + options;
    }

    public <P extends Processor> P from(String id, String options, P end) {
        rig.routes(routes -> routes.from(
                        uri("initialDelay=0&" + options + (options.contains("delay=") ? "" : "&delay=20")))
                .routeId(id)
                .process(end));
        return end;
    }

    /** The body of a producer's reply. */
    public JsonNode json(String options) {
        try {
            return new ObjectMapper().readTree(rig.template.requestBody(uri(options), null, byte[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public HealthCheck.Result health(String route) {
        return ((HealthCheckAware) rig.camel.getRoute(route).getConsumer())
                .getHealthCheck()
                .call();
    }

    @Override
    public void close() {
        rig.close();
        plant.close();
    }
}
