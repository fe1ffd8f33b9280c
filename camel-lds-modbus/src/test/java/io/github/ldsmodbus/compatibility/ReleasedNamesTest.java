package io.github.ldsmodbus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.ldsmodbus.internal.sniff.TrafficRows;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Every name that a release offered is still there. New ones may come. */
class ReleasedNamesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> DEVICES =
            List.of("lds", "lds1000", "lds2000", "lds3000", "lds3100", "js-dw", "lc-rs", "swp-led16", "lqt3051wl");

    @Test
    void publicClassesKeepTheirMembers() throws IOException {
        assertKept("classes.txt", PublicClasses.facts());
    }

    @Test
    void optionsHeadersAndKameletPropertiesKeepTheirNamesAndValues() throws IOException {
        assertKept("options.txt", options());
    }

    @Test
    void readingsKeepTheirKeys() throws IOException {
        assertKept("readings.txt", readingKeys());
    }

    private static void assertKept(String listing, Collection<String> present) throws IOException {
        assertThat(Listing.facts(listing))
                .isNotEmpty()
                .filteredOn(fact -> !present.contains(fact))
                .as("released, and now gone or changed")
                .isEmpty();
    }

    private static List<String> options() throws IOException {
        List<String> facts = new ArrayList<>();
        try (InputStream in = resource("/META-INF/io/github/ldsmodbus/camel/ldsmodbus.json")) {
            JsonNode catalog = JSON.readTree(in);
            facts.add("uri: " + catalog.at("/component/syntax").asText());
            addNames("component option", catalog.get("componentProperties"), facts);
            addNames("endpoint option", catalog.get("properties"), facts);
            addNames("header", catalog.get("headers"), facts);
        }
        for (String kamelet :
                List.of("ldsmodbus-source", "ldsmodbus-sink", "ldsmodbus-site-source", "ldsmodbus-alarms-source")) {
            try (InputStream in = resource("/kamelets/" + kamelet + ".kamelet.yaml")) {
                JsonNode yaml = JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromInputStream(in));
                addNames(kamelet + " property", yaml.at("/spec/definition/properties"), facts);
            }
        }
        return facts;
    }

    private static void addNames(String subject, JsonNode options, List<String> facts) {
        options.properties().forEach(option -> {
            facts.add(subject + ": " + option.getKey());
            option.getValue()
                    .path("enum")
                    .forEach(value -> facts.add(subject + ": " + option.getKey() + "=" + value.asText()));
        });
    }

    private static List<String> readingKeys() {
        List<String> facts = new ArrayList<>();
        for (String device : DEVICES) {
            try (Rig rig = new Rig()) {
                rig.line.add(device, 1);
                for (String options : List.of("device=" + device, "device=" + device + "&points=all")) {
                    rig.read(options).keySet().forEach(key -> facts.add(options + ": " + key));
                }
            }
        }
        TrafficRows.down("").keySet().forEach(key -> facts.add("sniff=true: " + key));
        return facts;
    }

    private static InputStream resource(String path) {
        return ReleasedNamesTest.class.getResourceAsStream(path);
    }
}
