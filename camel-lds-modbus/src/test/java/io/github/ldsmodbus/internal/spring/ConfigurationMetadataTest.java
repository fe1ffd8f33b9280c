package io.github.ldsmodbus.internal.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;

/** What an IDE completes in application.properties is what Camel's catalog lists, and a starter's two switches. */
class ConfigurationMetadataTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path SHIPPED = Path.of("src/main/resources/META-INF/spring-configuration-metadata.json");
    private static final Path FRESH = Path.of("target/spring-configuration-metadata.json");
    private static final Map<String, String> TYPES =
            Map.of("integer", "java.lang.Integer", "boolean", "java.lang.Boolean");

    @Test
    void theMetadataMatchesTheCatalog() throws IOException {
        JsonNode expected = fromCatalog();
        Files.writeString(FRESH, expected.toPrettyString() + "\n");

        assertThat(JSON.readTree(SHIPPED.toFile()))
                .withFailMessage("The component's options have changed. Copy %s to %s.", FRESH, SHIPPED)
                .isEqualTo(expected);
    }

    private JsonNode fromCatalog() throws IOException {
        ObjectNode metadata = JSON.createObjectNode();
        ArrayNode properties = metadata.putArray("properties");
        ArrayNode hints = metadata.putArray("hints");
        try (InputStream in = getClass().getResourceAsStream("/META-INF/io/github/ldsmodbus/camel/ldsmodbus.json")) {
            for (var entry : JSON.readTree(in).get("componentProperties").properties()) {
                JsonNode option = entry.getValue();
                String name = "camel.component.ldsmodbus." + DataObjectPropertyName.toDashedForm(entry.getKey());
                ObjectNode property = properties
                        .addObject()
                        .put("name", name)
                        .put("type", TYPES.getOrDefault(option.get("type").asText(), "java.lang.String"))
                        .put("description", option.get("description").asText());
                // The catalog gives false for a Boolean that is in fact unset.
                if (option.has("defaultValue")
                        && !option.get("javaType").asText().equals("java.lang.Boolean")) {
                    property.set("defaultValue", option.get("defaultValue"));
                }
                if (option.has("enum")) {
                    ArrayNode values = hints.addObject().put("name", name).putArray("values");
                    option.get("enum").forEach(value -> values.addObject().set("value", value));
                }
            }
        }
        addSwitch(properties, "enabled", "Whether these properties are read. The component works without them too.");
        addSwitch(
                properties, "customizer.enabled", "Whether these properties, once checked, are set on the component.");
        return metadata;
    }

    private static void addSwitch(ArrayNode properties, String key, String description) {
        properties
                .addObject()
                .put("name", "camel.component.ldsmodbus." + key)
                .put("type", "java.lang.Boolean")
                .put("description", description)
                .put("defaultValue", true);
    }
}
