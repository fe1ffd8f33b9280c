package io.github.ldsmodbus.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/** When each request went on a line with a virtual clock, in seconds. Only an alarm route never holds its polls back. */
public final class Timeline {
    private record Sent(double time, String frame) {}

    private final Rig rig;
    private final List<Sent> sent = new ArrayList<>();
    private final NavigableMap<Double, Runnable> actions = new ConcurrentSkipListMap<>();
    private final CompletableFuture<Boolean> started =
            new CompletableFuture<Boolean>().completeOnTimeout(false, 60, SECONDS);
    private volatile double end = Double.MAX_VALUE;
    private volatile boolean over;

    public Timeline(Rig rig) {
        this.rig = rig;
        rig.wire.pace(true);
        rig.onFrame(frame -> {
            // The clock must not run on for the first device before the last has its poll.
            started.join();
            double now = rig.wire.ticker().nanos() / 1e9;
            while (!actions.isEmpty() && actions.firstKey() <= now) {
                actions.pollFirstEntry().getValue().run();
            }
            over = now > end;
            if (!over) {
                sent.add(new Sent(now, frame));
            }
        });
    }

    /** Runs just before the first request from then on. */
    public void at(double second, Runnable action) {
        actions.put(second, action);
    }

    /** Polls with {@code emit=alarms} until the line's clock has reached that time. */
    public void watch(String options, int seconds) {
        end = seconds;
        rig.routes(routes ->
                routes.from(rig.uri(options + "&emit=alarms&initialDelay=0")).process(exchange -> {}));
        started.complete(true);
        await().pollInterval(10, MILLISECONDS).atMost(60, SECONDS).until(() -> over);
    }

    /** The times in a stretch at which a request with these first bytes was sent. */
    public List<Double> of(String start, double from, double to) {
        return sent.stream()
                .filter(one -> one.frame().startsWith(start) && one.time() >= from && one.time() < to)
                .map(Sent::time)
                .toList();
    }

    /** The longest time in a stretch without such a request. */
    public double longestGap(String start, double from, double to) {
        List<Double> times = new ArrayList<>(of(start, from, to));
        times.add(0, from);
        times.add(to);
        return IntStream.range(1, times.size())
                .mapToDouble(i -> times.get(i) - times.get(i - 1))
                .max()
                .orElseThrow();
    }
}
