package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Events;
import io.github.ldsmodbus.testkit.Jvm;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code emit=alarms} on one port, with no site. */
class AlarmRoutesTest {

    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    /** Prints each event, and keeps its state in a file. */
    public static final class Pager {
        private Pager() {}

        public static void main(String[] args) throws Exception {
            CamelContext camel = new DefaultCamelContext();
            String uri = "ldsmodbus:" + args[0] + "?device=lds2000&address=1-2&initialDelay=0&delay=20";
            RouteBuilder.addRoutes(
                    camel,
                    builder -> builder.from(uri + "&emit=alarms&stateFile=" + args[1])
                            .process(exchange -> {
                                AlarmEvent event = exchange.getMessage().getBody(AlarmEvent.class);
                                System.out.println("> " + event.get("event") + " " + event.get("address") + " "
                                        + event.get("alarm"));
                            }));
            camel.start();
            new CountDownLatch(1).await();
        }
    }

    private Events alarms(String options) {
        Events events = new Events();
        rig.routes(builder -> builder.from(rig.uri("emit=alarms&initialDelay=0&delay=20&" + options))
                .process(events));
        return events;
    }

    private static void awaitEvents(Events events, String... kindsAndAlarms) {
        await().atMost(30, SECONDS)
                .untilAsserted(() -> assertThat(events.all())
                        .extracting(event -> event.get("event") + " " + event.get("alarm"))
                        .containsExactly(kindsAndAlarms));
    }

    @Test
    void narrowedPointsCannotMissALeak() {
        SimulatedDevice detector =
                rig.line.add("lds2000", 1).set("cable2LeakDistance", 4.5).set("cable2Leak", true);
        Events events = alarms("device=lds2000&points=cable1Leak,cable1LeakDistance");
        awaitEvents(events, "raised cable2Leak");
        detector.set("cable2Leak", false);

        awaitEvents(events, "raised cable2Leak", "cleared cable2Leak");
        assertThat(events.all().get(0)).containsEntry("location", 4.5).containsEntry("name", null);
    }

    @Test
    void aLeakOnACableThatTheNamedModelLacksIsHeardOf() {
        rig.line.add("lds2000", 1).set("cable2Leak", true);
        Events events = alarms("device=lds3000");

        awaitEvents(events, "raised unreadable");
        assertThat(events.all().get(0).get("text")).asString().contains("lds2000");
    }

    @Test
    void aLineOfTwentyDevicesThatIsUnpluggedIsOnePageAndOneAllClear() {
        rig.line.unplug();
        Events events = alarms("device=lds2000&address=1-20");
        awaitEvents(events, "raised lineDown");
        rig.line.plugIn();

        awaitEvents(events, "raised lineDown", "cleared lineDown");
    }

    @Test
    void aLeakStaysRaisedWhileItsDetectorIsOffline() {
        SimulatedDevice detector = rig.line.add("lds2000", 1).set("cable1Leak", true);
        Events events = alarms("device=lds2000&timeout=50ms");
        awaitEvents(events, "raised cable1Leak");
        detector.offline(true);
        awaitEvents(events, "raised cable1Leak", "raised offline");
        detector.offline(false);

        awaitEvents(events, "raised cable1Leak", "raised offline", "cleared offline");
    }

    @Test
    void anEventWhoseExchangeFailsIsSentAgain() {
        rig.line.add("js-dw", 1).set("alarm", true);
        AtomicInteger tries = new AtomicInteger();
        Events events = new Events();
        rig.routes(builder -> builder.from(rig.uri("device=js-dw&emit=alarms&initialDelay=0&delay=20"))
                .filter(exchange -> tries.incrementAndGet() == 1)
                .throwException(new IOException("the pager is away"))
                .end()
                .process(events));

        awaitEvents(events, "raised alarm");
        assertThat(tries).hasValue(2);
    }

    @Test
    void afterAKillALeakIsNotRaisedTwiceAndOneThatDriedIsCleared(@TempDir Path folder) throws Exception {
        SimulatedDevice staysWet = rig.line.add("lds2000", 1).set("cable1Leak", true);
        SimulatedDevice dries = rig.line.add("lds2000", 2).set("cable1Leak", true);
        Path state = folder.resolve("alarms.dat");
        Path output = folder.resolve("output");
        ProcessBuilder pager = Jvm.with(
                        Pager.class.getName(), "rtu-tcp://127.0.0.1:" + rig.line.serveRtuTcp(0), state.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
        Callable<List<String>> printed = () -> Files.readAllLines(output).stream()
                .filter(line -> line.startsWith("> "))
                .toList();

        Process first = pager.start();
        try {
            await().atMost(60, SECONDS)
                    .until(() -> Files.exists(state)
                            && Files.readString(state)
                                            .lines()
                                            .filter(line -> line.contains("cable1Leak\t1;open;"))
                                            .count()
                                    >= 2);
        } finally {
            first.destroyForcibly().waitFor();
        }
        dries.set("cable1Leak", false);
        Process second = pager.start();
        try {
            await().atMost(60, SECONDS).until(printed, lines -> lines.size() >= 4);
            staysWet.set("cable2Break", true);
            await().until(printed, lines -> lines.size() >= 5);
        } finally {
            second.destroyForcibly().waitFor();
        }

        assertThat(printed.call())
                .startsWith("> raised 1 cable1Leak", "> raised 2 cable1Leak")
                .contains("> cleared 2 cable1Leak", "> reminder 1 cable1Leak")
                .endsWith("> raised 1 cable2Break")
                .hasSize(5);
    }
}
