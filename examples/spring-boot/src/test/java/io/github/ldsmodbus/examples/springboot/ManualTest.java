package io.github.ldsmodbus.examples.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What the manual tells a user to copy is what runs here. */
class ManualTest {
    private static String read(String path) throws IOException {
        return Files.readString(Path.of(path)).replace("\r\n", "\n");
    }

    @Test
    void theSimulatorsPageShowsAlarmsTest() throws IOException {
        String source = read("src/test/java/io/github/ldsmodbus/examples/springboot/AlarmsTest.java");

        assertThat(read("../../docs/simulator.md"))
                .contains("```java\n" + source.substring(source.indexOf("@SpringBootTest")) + "```");
    }

    @Test
    void theHealthPropertiesAreThoseOfThisExample() throws IOException {
        assertThat(read("../../docs/deploying.md").lines().filter(line -> line.startsWith("management.")))
                .isNotEmpty()
                .isSubsetOf(read("src/main/resources/application.properties")
                        .lines()
                        .toList());
    }
}
