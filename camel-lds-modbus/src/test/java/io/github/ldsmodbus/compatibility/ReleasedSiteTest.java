package io.github.ldsmodbus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A site file that was written for a release still gives the same readings, rows, events and meters. */
class ReleasedSiteTest {
    private static final String SITE = "ldsmodbus:site:classpath:released/site.yaml?";
    private static final Set<String> DIFFER_BY_RUN = Set.of("time", "since", "port");

    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    private final List<String> facts = new ArrayList<>();

    @Test
    void itMeansWhatItMeant() throws IOException {
        assertThat(behaviour()).containsAll(Listing.facts("site.txt"));
    }

    private List<String> behaviour() {
        rig.line.add("lds2000", 2).set("cable1LeakDistance", 12.3).set("cable1Leak", true);
        rig.line
                .add("lds2000", 3)
                .set("cable1LeakDistance", 4.5)
                .set("cable1Maintenance", true)
                .set("cable1Leak", true);
        rig.line.add("swp-led16", 4).set("channel1", 27.5);
        rig.line.add("lc-rs", 5).set("distance", 1250);
        rig.camel.getPropertiesComponent().addInitialProperty("hall.port", rig.line.port());
        MeterRegistry meters = new SimpleMeterRegistry();
        rig.camel.getRegistry().bind("meters", meters);

        Readings readings = rig.pollUri(SITE + "delay=100");
        for (String name : List.of("under-floor", "ceiling", "chiller", "tank")) {
            Reading reading = readings.next(one -> name.equals(one.name()));
            note("reading of " + name, reading);
            note("first row of " + name, reading.rows().get(0));
        }
        Events events = new Events();
        rig.routes(builder -> builder.from(SITE + "emit=alarms&initialDelay=0").process(events));
        await().until(() -> events.all().size() >= 3);
        events.all().forEach(event -> note("event " + event.get("id"), event));
        meters.getMeters().stream()
                .map(Meter::getId)
                .forEach(id -> id.getTags().forEach(tag -> facts.add("meter " + id.getName() + ": " + tag.getKey())));
        return facts;
    }

    private void note(String subject, Map<String, ?> message) {
        message.forEach(
                (key, value) -> facts.add(subject + ": " + key + (DIFFER_BY_RUN.contains(key) ? "" : " = " + value)));
    }
}
