package io.github.ldsmodbus.examples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class SqlRecipesTest extends RecipeFixture {

    private static EmbeddedPostgres postgres;

    private final JdbcTemplate db = new JdbcTemplate(postgres.getPostgresDatabase());
    private final Instant began = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    @BeforeAll
    static void startPostgres() throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .start();
    }

    @AfterAll
    static void stopPostgres() throws IOException {
        postgres.close();
    }

    @Test
    void theWideTableGetsALeakAndThenAnOutage() throws Exception {
        detector.set("temperature", 21.5);
        leakAt(12.5);
        db.execute(Page.block("A wide table", "sql"));
        startRoute("A wide table");
        assertThat(firstRow("detector"))
                .containsEntry("name", "pipe-run")
                .containsEntry("status", "ok")
                .containsEntry("leak", true)
                .containsEntry("distance", 12.5)
                .containsEntry("temperature", 21.5);

        line.unplug();
        assertThat(firstRow("detector WHERE status = 'offline'"))
                .containsEntry("leak", null)
                .containsEntry("distance", null)
                .containsEntry("temperature", null);
    }

    @Test
    void theNarrowTableGetsEveryPointEvenOfAReadingThatFailedHalfway() throws Exception {
        leakAt(12.5);
        db.execute(Page.block("A narrow table", "sql"));
        db.execute("ALTER TABLE sample ADD CONSTRAINT broken CHECK (point <> 'alarm')");
        startRoute("A narrow table");
        Map<String, Object> distance = firstRow("sample WHERE point = 'leakDistance'");
        assertThat(distance)
                .containsEntry("number", 12.5)
                .containsEntry("unit", "m")
                .containsEntry("error", null);
        assertThat(firstRow("sample WHERE point = 'temperatureUnit'"))
                .containsEntry("number", null)
                .containsEntry("text", "C");
        assertThat(firstRow("sample WHERE name <> 'pipe-run'")).containsEntry("name", "O'Brien's sump");

        db.execute("ALTER TABLE sample DROP CONSTRAINT broken");
        assertThat(firstRow("sample WHERE point = 'alarm'"))
                .containsEntry("time", distance.get("time"))
                .containsEntry("number", 1.0);

        line.unplug();
        assertThat(firstRow("sample WHERE point = 'alarm' AND error IS NOT NULL"))
                .containsEntry("number", null)
                .containsEntry("text", null);
    }

    private void startRoute(String heading) throws IOException {
        properties.setProperty("db.url", "jdbc:postgresql://localhost:" + postgres.getPort() + "/postgres");
        properties.setProperty("db.user", "postgres");
        properties.setProperty("db.password", "postgres");
        copy("A database", "yaml");
        copy(heading, "yaml");
        start();
    }

    /** Waits for the oldest such row, and checks that its time is a timestamp from during this test. */
    private Map<String, Object> firstRow(String from) {
        List<Map<String, Object>> rows = await().until(
                        () -> db.queryForList("SELECT * FROM " + from + " ORDER BY time"), found -> !found.isEmpty());
        assertThat(((Timestamp) rows.get(0).get("time")).toInstant()).isBetween(began, Instant.now());
        return rows.get(0);
    }
}
