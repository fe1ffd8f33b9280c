package io.github.ldsmodbus.chaos;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.chaos.ChaosRoute.Mood;
import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.bus.LineRegistry;
import io.github.ldsmodbus.internal.bus.TimeBounds;
import io.github.ldsmodbus.internal.link.LineSettings;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.sim.SimulatedLine;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.sim.internal.Wire;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A site that is edited and reloaded all day, made from a seed, while its cables get wet and dry and its pager has moods.
 * Detectors come, go, swap addresses and change their tags and delays. The one named {@code steady} is never edited.
 */
final class ChangingSite {
    private static final long DAY = SECONDS.toNanos(60);
    private static final int DETECTORS = 5;
    private static final Entry STEADY = new Entry(1, 500, 0);

    private record Entry(int address, int delay, int room) {}

    final Promises promises = new Promises(new TimeBounds(LineSettings.DEFAULT, List.of()));
    int withdrawn;

    private final EventClock clock = promises.clock;
    private final VirtualCamel camel;
    private final Random random;
    private final Path file;
    private final Wire wire;
    private final SimulatedLine line;
    private final Map<String, Entry> site = new TreeMap<>(Map.of("steady", STEADY));
    private final Set<Integer> wet = new HashSet<>();
    private final Pager pager;
    private final Display display;
    private final Witness witness;

    ChangingSite(VirtualCamel camel, Path folder, long seed, LineKind kind) {
        this.camel = camel;
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.file = folder.resolve("site.yaml");
        this.wire = Wire.create("chaos", clock, kind);
        this.line = SimulatedLine.named("chaos");
        wire.pace(true);
        // Each leak's place tells whose it is.
        IntStream.rangeClosed(1, DETECTORS)
                .forEach(address -> line.add("lds2000", address).set("cable1LeakDistance", 10 * address));
        camel.clock = clock;
        camel.someRouteWaits = () -> true;
        assertThat(camel.reload(file, text())).isNull();
        String uri = "ldsmodbus:site:file:" + file + "?initialDelay=0";
        this.pager = new Pager(uri + "&emit=alarms");
        this.display = new Display(uri + "&emit=change" + (random.nextBoolean() ? "" : "&name=chaos"));
        this.witness = new Witness(uri);
    }

    ChangingSite run() throws InterruptedException {
        // The line's thread drives the clock, so the line must outlast the routes.
        LineClient keeper = LineRegistry.SHARED.join(wire, LineSettings.DEFAULT, Timing.DEFAULT, false);
        try {
            assertThat(clock.play(this::operate, keeper::leave))
                    .as("the end, after %s", promises.broken)
                    .isTrue();
        } finally {
            wire.close();
        }
        promises.check(keeper.line().counters().reconnects() == 0, "the line was opened again");
        camel.context.getEndpointRegistry().clear();
        return this;
    }

    private void operate() {
        List<ChaosRoute> routes = List.of(pager, display, witness);
        flip(STEADY.address());
        routes.forEach(ChaosRoute::start);
        while (clock.nanos() < DAY) {
            clock.park(random.nextLong(MILLISECONDS.toNanos(random.nextBoolean() ? 40 : 1500)));
            switch (random.nextInt(5)) {
                case 0 -> flip(2 + random.nextInt(DETECTORS - 1));
                case 1 ->
                    routes.get(random.nextInt(2)).mood =
                            List.of(Mood.values()).get(random.nextInt(Mood.values().length));
                case 2 ->
                    promises.check(
                            camel.reload(file, text() + "      broken: {adress: 9}") != null, "a mistake was taken");
                default -> edit();
            }
        }
        routes.forEach(route -> route.mood = Mood.QUICK);
        clock.sleepUntil(DAY + SECONDS.toNanos(20));
        Map<String, Double> leaks = new TreeMap<>();
        site.forEach((name, entry) -> {
            Reading shown = display.last.get(name);
            boolean isWet = wet.contains(entry.address());
            promises.check(
                    shown != null && says(shown, entry) && Objects.equals(shown.get("cable1Leak"), isWet),
                    name + " is " + entry + ", and was last shown as " + shown);
            if (isWet) {
                leaks.put(name + "/cable1Leak", 10.0 * entry.address());
            }
        });
        promises.check(pager.open.equals(leaks), "the pager has " + pager.open + ", and the leaks are " + leaks);
        routes.forEach(ChaosRoute::stop);
    }

    private static boolean says(Reading reading, Entry entry) {
        return entry != null
                && reading.address() == entry.address()
                && reading.tags().get("room").equals("r" + entry.room());
    }

    private void flip(int address) {
        boolean isWet = wet.add(address) || !wet.remove(address);
        line.device(address).set("cable1Leak", isWet);
    }

    private void edit() {
        for (int i = random.nextInt(3); i >= 0; i--) {
            String name = "d" + random.nextInt(DETECTORS);
            Entry entry =
                    new Entry(2 + random.nextInt(DETECTORS - 1), random.nextBoolean() ? 500 : 1500, random.nextInt(2));
            site.remove(name);
            if (random.nextInt(4) > 0) {
                site.values().removeIf(other -> other.address() == entry.address());
                site.put(name, entry);
            }
        }
        Exception refusal = camel.reload(file, text());
        promises.check(refusal == null, refusal);
    }

    private String text() {
        StringBuilder text = new StringBuilder("lines:\n  chaos:\n    port: sim:chaos\n    devices:\n");
        site.forEach((name, entry) ->
                text.append("      %s: {device: lds2000, address: %s, delay: %sms, tags: {room: r%s}}\n"
                        .formatted(name, entry.address(), entry.delay(), entry.room())));
        return text.toString();
    }

    /** Each alarm is raised once and cleared once, at the place of the detector that it names. */
    private final class Pager extends ChaosRoute {
        final Map<String, Double> open = new TreeMap<>();

        Pager(String uri) {
            super(camel, ChangingSite.this.promises, random, uri);
        }

        @Override
        void arrived(Object body) {}

        @Override
        void left(Object body, boolean taken) {
            AlarmEvent event = (AlarmEvent) body;
            if (!taken) {
                return;
            }
            boolean raised = event.event().equals(AlarmEvent.RAISED);
            promises.check(
                    event.alarm().equals("cable1Leak") && open.containsKey(event.id()) != raised,
                    "out of turn: " + event);
            if (event.event().equals(AlarmEvent.CLEARED)) {
                promises.check(!event.name().equals("steady"), "a wet cable was cleared: " + event);
                withdrawn += event.text().contains("was removed") ? 1 : 0;
                open.remove(event.id());
            } else {
                promises.check(
                        event.location() == null || event.location() == 10.0 * event.address(),
                        "a wrong place: " + event);
                open.put(event.id(), event.location());
            }
        }
    }

    private final class Display extends ChaosRoute {
        final Map<String, Reading> last = new HashMap<>();

        Display(String uri) {
            super(camel, ChangingSite.this.promises, random, uri);
        }

        @Override
        void arrived(Object body) {}

        @Override
        void left(Object body, boolean taken) {
            if (taken) {
                last.put(((Reading) body).name(), (Reading) body);
            }
        }
    }

    /** Takes each reading at once, so each must be of the site as it is. The steady detector must keep its pace. */
    private final class Witness extends ChaosRoute {
        private long steadyAt = -DAY;

        Witness(String uri) {
            super(camel, ChangingSite.this.promises, random, uri);
        }

        @Override
        void arrived(Object body) {
            Reading reading = (Reading) body;
            promises.check(says(reading, site.get(reading.name())), "of another version: " + reading);
            if (reading.name().equals("steady")) {
                promises.check(clock.nanos() - steadyAt >= MILLISECONDS.toNanos(STEADY.delay()), "a poll came early");
                steadyAt = clock.nanos();
                expect("steady", SECONDS.toNanos(wire.kind() == Port.Kind.TCP ? 10 : 4), "a reading");
            }
        }
    }
}
