package io.github.ldsmodbus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Profiles that were written for a release still read the same values and write the same frames. */
class ReleasedProfilesTest {
    private static final String EVERY_KEY = "device=classpath:released/every-key.yaml&address=250";

    private static final String FORMAT_2 = "device=classpath:released/format-2.yaml&address=250";
    /** The holding and the input registers, from 0 up. */
    private static final int[] REGISTERS = {
        0x1234, 0x5678, 0x9012, 0x0001, 0xFEDC, 0xBA98, 0x7654, 0x3210, 0x41E7, 0x3333, 0x4009, 0x21FB, 0x5444, 0x2D18,
        0x4C44, 0x532D, 0x3100, 0x7FFF, 0x0000, 0x0000, 0x00C8, 0xA50F, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000
    };

    @AutoClose
    private final Rig rig = new Rig();

    @Test
    void theyMeanWhatTheyMeant(@TempDir Path folder) throws IOException {
        assertThat(behaviour(folder)).containsExactlyElementsOf(Listing.facts("profiles.txt"));
    }

    @Test
    void soDoThoseOfFormat2(@TempDir Path folder) throws IOException {
        assertThat(behaviourOfFormat2(folder)).containsExactlyElementsOf(Listing.facts("format-2.txt"));
    }

    private List<String> behaviourOfFormat2(Path folder) throws IOException {
        addDeviceOfPlainRegisters(folder);
        List<String> facts = new ArrayList<>();
        rig.read(FORMAT_2).samples().forEach(sample -> facts.add("read: " + describe(sample)));
        Stream.of("{\"first\": 1, \"last\": 2}", "{\"speed\": 1}")
                .forEach(body -> facts.add("write: " + write(FORMAT_2, body)));
        rig.line.device(250).set("holding20", 200);
        Events events = new Events();
        rig.routes(builder -> builder.from(rig.uri(FORMAT_2 + "&emit=alarms")).process(events));
        await().until(() -> events.all().size() >= 5);
        events.all().forEach(event -> facts.add("alarm: " + event.get("alarm") + " says " + event.text()));
        return facts;
    }

    private List<String> behaviour(Path folder) throws IOException {
        addDeviceOfPlainRegisters(folder);
        rig.line.add("lc-rs", 1).set("distance", 1250);
        List<String> facts = new ArrayList<>();
        for (String options :
                List.of(EVERY_KEY, EVERY_KEY + "&points=optional", "device=classpath:released/extends-built-in.yaml")) {
            Reading reading = rig.read(options);
            facts.add("read " + options + ": " + reading.get("device") + " is " + reading.status());
            reading.samples().forEach(sample -> facts.add("read " + options + ": " + describe(sample)));
        }
        Stream.of(
                        "{\"limit\": 6.3}",
                        "{\"limit\": 0.9}",
                        "{\"limit\": 63.1}",
                        "{\"mode\": \"auto\"}",
                        "{\"multiple\": 7}",
                        "{\"single\": 8}",
                        "{\"setpoint\": 1.5}",
                        "{\"reset\": 1}",
                        "{\"station\": 9}",
                        "{\"relay\": true}",
                        "{\"relays\": true}",
                        "{\"uint16\": 1}")
                .forEach(body -> facts.add("write: " + write(EVERY_KEY, body)));
        facts.add(
                "write with allowCommissioning: " + write(EVERY_KEY + "&allowCommissioning=true", "{\"station\": 9}"));
        return facts;
    }

    private void addDeviceOfPlainRegisters(Path folder) throws IOException {
        StringBuilder yaml = new StringBuilder("maxAddress: 250\npoints:\n");
        for (int i = 0; i < REGISTERS.length; i++) {
            for (String table : List.of("holding", "input", "coil", "discrete")) {
                boolean writable = table.equals("holding") || table.equals("coil");
                yaml.append(
                        "  %s%s: {table: %s, register: %s, writable: %s}\n".formatted(table, i, table, i, writable));
            }
        }
        SimulatedDevice device = rig.line.add("file:" + Files.writeString(folder.resolve("plain.yaml"), yaml), 250);
        for (int i = 0; i < REGISTERS.length; i++) {
            device.set("holding" + i, REGISTERS[i]).set("input" + i, REGISTERS[i]);
        }
        device.set("coil0", true).set("discrete1", true);
    }

    private static String describe(Sample sample) {
        Object value = sample.value();
        return sample.name() + " = " + value + (sample.unit() == null ? "" : " " + sample.unit())
                + (value == null ? "" : " (" + value.getClass().getSimpleName() + ")");
    }

    /** Gives the frames that write, and leaves out the reads around them. */
    private String write(String options, String body) {
        rig.takeFrames();
        Exception failure = rig.send(options, body).getException();
        List<String> frames = rig.takeFrames().stream()
                .filter(frame -> frame.matches(".. (05|06|0F|10) .*"))
                .toList();
        return body + " sends " + frames
                + (failure == null
                        ? ""
                        : " and fails with " + failure.getClass().getSimpleName());
    }
}
