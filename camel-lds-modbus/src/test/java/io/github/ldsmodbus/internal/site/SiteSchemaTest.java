package io.github.ldsmodbus.internal.site;

import static io.github.ldsmodbus.internal.site.SiteFiles.withDevices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.ldsmodbus.internal.instrument.Negatives;
import io.github.ldsmodbus.internal.option.LineOptions;
import io.github.ldsmodbus.internal.text.Choices;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The schema for editors agrees with the reader. */
class SiteSchemaTest {
    private static final Path FILE = Path.of("../docs/site.schema.json");

    private static List<?> errors(String yaml) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Files.readString(FILE), InputFormat.JSON)
                .validate(yaml, InputFormat.YAML);
    }

    @Test
    void soundSitesAreValid() throws IOException {
        assertThat(errors(SitesTest.BUILDING)).isEmpty();
        assertThat(errors(withDevices("a: {device: lds, address: '{{a}}'}") + "    parity: '{{p}}'"))
                .isEmpty();
        try (InputStream demo = Sites.class.getResourceAsStream("demo.yaml")) {
            assertThat(errors(new String(demo.readAllBytes(), UTF_8))).isEmpty();
        }
    }

    @Test
    void theManualsSiteIsValidAndLoads() throws IOException {
        String yaml = Files.readString(Path.of("../docs/sites.md"))
                .split("```yaml\n", -1)[1]
                .split("```", -1)[0];

        assertThat(errors(yaml)).isEmpty();
        assertThat(new SiteFiles().load(yaml).lines()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: {device: lds}",
                "a: {device: lds, address: 256}",
                "a/b: {device: lds, address: 1}",
                "a: {device: lds, address: 1, dely: 1s}",
                "a: {device: lds, address: 1, protocol: rtu}",
                "a: {device: lds, address: 1, tags: {zone: x}}",
                "a: {device: lds, address: 1, alarms: {offline: {point: alarm}}}",
                "a: {device: js-dw, address: 1, zones: {leakDistance: [{name: x, from: 0}]}}"
            })
    void bothRefuseAMistake(String device) throws IOException {
        assertThat(errors(withDevices(device))).isNotEmpty();
        assertThat(new SiteFiles().faults(withDevices(device))).contains("line 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"devices:", "devices: {}", "# devices:"})
    void bothAcceptALineWhoseOnlyDeviceIsCommentedOut(String key) throws IOException {
        String yaml = withDevices("# a: {device: lds, address: 1}").replace("devices:", key);
        String annex = "  annex: {port: COM4, devices: {b: {device: lds, address: 1}}}";

        assertThat(errors(yaml)).isEmpty();
        assertThat(new SiteFiles().load(yaml).lines())
                .singleElement()
                .satisfies(line -> assertThat(line.devices()).isEmpty());
        assertThat(new SiteFiles().load(yaml + annex).lines())
                .extracting(line -> line.name() + " " + line.devices().size())
                .containsExactly("hall 0", "annex 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name: a", "lines:", "lines: {}"})
    void bothRefuseASiteWithoutLines(String yaml) throws IOException {
        assertThat(errors(yaml)).isNotEmpty();
        assertThat(new SiteFiles().faults(yaml)).containsAnyOf("there are no lines", "'lines' is missing");
    }

    @Test
    void itHasTheReadersKeysAndWords() throws IOException {
        JsonNode schema = new ObjectMapper().readTree(FILE.toFile());
        JsonNode profile = new ObjectMapper()
                .readTree(FILE.resolveSibling("profile.schema.json").toFile());

        assertKeys(schema, SiteReader.KEYS);
        assertKeys(schema.at("/definitions/line"), SiteReader.LINE_KEYS);
        assertKeys(schema.at("/definitions/device"), DeviceReader.KEYS);
        assertKeys(schema.at("/definitions/zone"), ZoneReader.KEYS);
        assertThat(schema.at("/definitions/alarm")).isEqualTo(profile.at("/definitions/alarm"));
        assertThat(schema.at("/definitions/tags/propertyNames/not/enum"))
                .extracting(JsonNode::asText)
                .isEqualTo(Tags.TAKEN);
        assertThat(schema.at("/definitions/device/properties/negatives/anyOf/0/enum"))
                .extracting(JsonNode::asText)
                .isEqualTo(Stream.of(Negatives.values()).map(Choices::word).toList());
    }

    @Test
    void aLineTakesEveryLineOptionOfTheManual() throws IOException {
        String section = Files.readString(Path.of("../docs/endpoint.md"))
                .split("## Line options", -1)[1]
                .split("\n## ", -1)[0];

        assertThat(section.lines()
                        .filter(row -> row.startsWith("| `"))
                        .flatMap(row -> Stream.of(
                                row.split("\\|", -1)[1].replace("`", "").strip().split(", ", -1))))
                .containsExactlyInAnyOrderElementsOf(LineOptions.NAMES);
    }

    private static void assertKeys(JsonNode object, List<String> keys) {
        assertThat(object.get("properties").fieldNames()).toIterable().containsExactlyElementsOf(keys);
    }
}
