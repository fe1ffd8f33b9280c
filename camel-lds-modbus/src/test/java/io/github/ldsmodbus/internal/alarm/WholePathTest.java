package io.github.ldsmodbus.internal.alarm;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Repeats;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * From cables to a pager, through two applications that share a stateFile: leaks, pager outages, stops, kills, reloads and
 * failovers in an order that a seed gives. In the end the pager's picture is the cables', and it has had every leak that
 * a poll saw. A kill cuts a node off from the pager, and puts the file back as it was at that moment.
 */
class WholePathTest {
    private static final int CABLES = 4;
    private static final int STEPS = 40;
    /** No more than fit in the events that may wait for one id. */
    private static final int LEAKS_A_CABLE = 4;

    private enum Pager {
        UP,
        DOWN,
        LOSES_ITS_ANSWER
    }

    @AutoClose
    private final Rig rig = new Rig();

    @AutoClose
    private final CamelContext standby = new DefaultCamelContext();

    @TempDir
    private Path folder;

    private final AtomicIntegerArray polls = new AtomicIntegerArray(CABLES + 1);
    private final int[] leaks = new int[CABLES + 1];
    /** By address, where each wet cable is wet. No two leaks are at one distance. */
    private final Map<Integer, Double> wet = new HashMap<>();

    private final Map<Integer, Double> lastSeen = new HashMap<>();
    private final Set<Double> mustBePaged = new HashSet<>();
    private final List<AlarmEvent> paged = new CopyOnWriteArrayList<>();
    private CamelContext leader = rig.camel;
    private boolean running;
    private volatile Pager pager = Pager.UP;
    private boolean diesWhilePaging;
    private volatile byte[] fileAtDeath;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("chaos.seeds", Repeats.of(3, 40)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePagerEndsUpWithTheCablesPictureAndHasHadEveryLeak(int seed) throws Exception {
        SplittableRandom random = new SplittableRandom(seed);
        IntStream.rangeClosed(1, CABLES).forEach(address -> rig.line.add("lds2000", address));
        rig.onFrame(frame -> {
            polls.incrementAndGet(Integer.parseInt(frame.substring(0, 2), 16));
            rig.takeFrames();
        });
        standby.start();
        start();
        for (int step = 0; step < STEPS; step++) {
            play(random.nextInt(12), 1 + random.nextInt(CABLES), random);
        }
        pager = Pager.UP;
        start();

        until(() -> storedPicture().equals(wet)
                && stored().stream().allMatch(entry -> entry.waiting().isEmpty()));
        stop();
        assertThat(picture()).isEqualTo(wet);
        assertThat(paged.stream().filter(WholePathTest::saysOpen).map(AlarmEvent::location))
                .containsAll(mustBePaged);
        assertThat(paged).allMatch(event -> event.alarm().equals("cable1Leak")).isNotEmpty();
    }

    private void play(int what, int address, SplittableRandom random) throws Exception {
        switch (what) {
            case 0, 1 -> pager = Pager.values()[random.nextInt(3)];
            case 2 -> stop();
            case 3 -> start();
            case 4 -> reload();
            case 5 -> {
                stop();
                leader = leader.equals(standby) ? rig.camel : standby;
                start();
            }
            case 6 -> kill();
            case 7 -> killWhilePaging(address);
            default -> {
                change(address);
                awaitPolls();
            }
        }
    }

    private boolean change(int address) {
        SimulatedDevice detector = rig.line.device(address);
        if (wet.remove(address) != null) {
            detector.set("cable1Leak", false);
        } else if (leaks[address] < LEAKS_A_CABLE) {
            wet.put(address, 10.0 * address + 2 * leaks[address]++);
            detector.set("cable1LeakDistance", wet.get(address)).set("cable1Leak", true);
        } else {
            return false;
        }
        return true;
    }

    private void awaitPolls() {
        if (!running) {
            return;
        }
        for (int address = 1; address <= CABLES; address++) {
            int cable = address;
            // A poll takes up to five requests, and the one under way may have begun too early.
            int enough = polls.get(cable) + 11;
            until(() -> polls.get(cable) >= enough);
            Double now = wet.get(cable);
            Double before = lastSeen.put(cable, now);
            if (now != null) {
                // If no poll saw the cable dry, it is one leak that has moved, and the later place may replace the
                // earlier.
                mustBePaged.remove(before);
                mustBePaged.add(now);
            }
        }
    }

    private void start() throws Exception {
        if (leader.getRoute("alarms") == null) {
            String uri = rig.uri("device=lds2000&address=1-" + CABLES + "&emit=alarms&stateFile=" + file());
            RouteBuilder.addRoutes(leader, routes -> {
                routes.errorHandler(routes.noErrorHandler());
                routes.from(uri).id("alarms").process(this::page);
            });
        }
        leader.getRouteController().startRoute("alarms");
        running = true;
        awaitPolls();
    }

    private void stop() throws Exception {
        leader.getRouteController().stopRoute("alarms");
        running = false;
    }

    private void reload() throws Exception {
        stop();
        leader.removeRoute("alarms");
        start();
    }

    private void kill() throws Exception {
        if (running) {
            // What a poll saw in the last moment before a kill may be lost.
            until(() -> storedPicture().equals(wet));
            die();
            bury();
        }
    }

    /** The pager has the event, and the application never learns that. */
    private void killWhilePaging(int address) throws Exception {
        if (running && pager != Pager.DOWN) {
            until(() -> storedPicture().equals(wet));
            synchronized (this) {
                diesWhilePaging = change(address);
                if (!diesWhilePaging) {
                    return;
                }
            }
            until(() -> fileAtDeath != null);
            bury();
        }
    }

    private synchronized void die() throws IOException {
        diesWhilePaging = false;
        fileAtDeath = Files.exists(file()) ? Files.readAllBytes(file()) : new byte[0];
    }

    private void bury() throws Exception {
        stop();
        Files.write(file(), fileAtDeath);
        fileAtDeath = null;
    }

    private synchronized void page(Exchange exchange) throws IOException {
        if (fileAtDeath == null && pager != Pager.DOWN) {
            paged.add(exchange.getMessage().getBody(AlarmEvent.class));
            if (diesWhilePaging) {
                die();
            }
        }
        if (fileAtDeath != null || pager != Pager.UP) {
            throw new IOException("no answer from the pager");
        }
    }

    private Map<Integer, Double> picture() {
        Map<Integer, Double> open = new HashMap<>();
        for (AlarmEvent event : paged) {
            open.put(event.address(), event.location());
            open.keySet().removeIf(address -> address.equals(event.address()) && !saysOpen(event));
        }
        return open;
    }

    private Map<Integer, Double> storedPicture() throws IOException {
        Map<Integer, Double> open = new HashMap<>();
        for (Stored entry : stored()) {
            if (entry.state() != null) {
                Location location = entry.state().location();
                open.put(
                        Integer.valueOf(entry.id().split("/", -1)[1]),
                        location == null ? null : location.distance().doubleValue());
            }
        }
        return open;
    }

    private Collection<Stored> stored() throws IOException {
        return Files.exists(file()) ? StateLines.read(Files.readString(file())).entries() : List.of();
    }

    private static boolean saysOpen(AlarmEvent event) {
        return !event.event().equals(AlarmEvent.CLEARED);
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(1, MILLISECONDS)
                .atMost(30, SECONDS)
                .until(condition);
    }

    private Path file() {
        return folder.resolve("alarms.state");
    }
}
