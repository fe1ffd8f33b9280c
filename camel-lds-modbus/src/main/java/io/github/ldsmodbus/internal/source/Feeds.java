package io.github.ldsmodbus.internal.source;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.endpoint.LinePool;
import io.github.ldsmodbus.internal.endpoint.LineResources;
import io.github.ldsmodbus.internal.link.LineSettings;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.internal.option.LineOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The polls that a component runs for its routes. Routes on one site that want the same share a {@link DeviceFeed}. */
public final class Feeds {
    /** The least time between polls that never touch the line, which would otherwise spin. */
    public static final long IDLE = MILLISECONDS.toNanos(200);

    /** A poll of more requests than this takes turns with the others, request by request. */
    private static final int MOST_QUICK_REQUESTS = 2;

    /** {@code owner} is a site, or a route that shares with none. */
    private record LineKey(
            Object owner,
            @Nullable String name,
            LineSettings settings,
            Timing timing,
            @Nullable Integer maxRegisters) {}

    private record FeedKey(int address, List<Object> points, DeviceFeed.Pace pace) {}

    private record Feed(DeviceFeed polls, Runnable withdrawDevice) {}

    /** Polls for bulk have a client of their own, because the line shares its time by client and takes each one's in order. */
    private record Line(Map<Boolean, LineResources> clients, Map<FeedKey, Feed> feeds, Workload workload) {}

    public final LinePool pool;
    private final Map<LineKey, Line> lines = new HashMap<>();

    public Feeds(LinePool pool) {
        this.pool = pool;
    }

    /** How a route's feeds set their own pace. Times are in nanoseconds, and a {@code repeatCount} of 0 has no end. */
    public record Schedule(long initialDelay, long delay, boolean fixedDelay, long repeatCount) {}

    /** With no schedule, the route shares no feed, and gets only the polls that it {@linkplain Subscription#pollOnce asks for}. */
    public synchronized Subscription subscribe(Watchlist watchlist, @Nullable Schedule schedule, Inlet.Maker inlets) {
        Subscription subscription = new Subscription();
        Object owner = watchlist.site() == null || schedule == null ? subscription : watchlist.site();
        DeviceFeed.Pace pace = schedule == null
                ? new DeviceFeed.Pace(0, true)
                : new DeviceFeed.Pace(schedule.delay(), schedule.fixedDelay());
        try {
            watchlist.lines().forEach(line -> subscription.join(owner, line, pace, inlets));
        } catch (RuntimeException e) {
            subscription.close();
            throw e;
        }
        // Only now, so that the polls of the first lines do not hold up the start of the last.
        if (schedule != null) {
            subscription.start(schedule);
        }
        return subscription;
    }

    /** One route's feeds. */
    public final class Subscription implements Source {
        private final Map<LineKey, Map<FeedKey, DeviceFeed.Subscriber>> joined = new LinkedHashMap<>();
        private final Map<LineKey, LineClient> clients = new LinkedHashMap<>();

        private Subscription() {}

        private void join(Object owner, Watchlist.Line watched, DeviceFeed.Pace usual, Inlet.Maker inlets) {
            LineOptions options = watched.options();
            LineKey lineKey =
                    new LineKey(owner, watched.name(), options.settings(), options.timing(), options.maxRegisters());
            Line line = lines.computeIfAbsent(
                    lineKey, key -> new Line(new HashMap<>(), new HashMap<>(), new Workload(key.name())));
            Map<FeedKey, DeviceFeed.Subscriber> own = new LinkedHashMap<>();
            joined.put(lineKey, own);
            for (Watchlist.Device device : watched.devices()) {
                DeviceFeed.Pace pace = new DeviceFeed.Pace(device.delayOr(usual.delay()), usual.fixedDelay());
                boolean bulk = device.selection().requests() > MOST_QUICK_REQUESTS;
                LineClient client = line.clients()
                        .computeIfAbsent(bulk, absent -> pool.acquireForPolling(options, List.of()))
                        .client();
                FeedKey key = new FeedKey(
                        device.watched().address(), device.selection().signature(), pace);
                Feed feed = line.feeds()
                        .computeIfAbsent(
                                key,
                                absent -> new Feed(
                                        new DeviceFeed(device, pace, client, line.workload()),
                                        pool.addDevices(client, options, device.options())));
                own.put(key, feed.polls().subscribe(device, inlets));
                clients.put(lineKey, client);
            }
        }

        /** The lines start a millisecond apart. A thousand that polled at one instant would look slow to each other. */
        private void start(Schedule schedule) {
            long polls = schedule.repeatCount() > 0 ? schedule.repeatCount() : DeviceFeed.ENDLESS;
            int line = 0;
            for (Map<FeedKey, DeviceFeed.Subscriber> own : joined.values()) {
                long wait = schedule.initialDelay() + MILLISECONDS.toNanos(line++ % 1000);
                own.values().forEach(subscriber -> subscriber.ask(polls, wait));
            }
        }

        @Override
        public List<LineClient> clients() {
            return List.copyOf(clients.values());
        }

        /** Polls each device now, unless its poll is under way. */
        public void pollOnce() {
            joined.values().forEach(own -> own.values().forEach(subscriber -> subscriber.ask(1, 0)));
        }

        @Override
        public void resume() {
            joined.values().forEach(own -> own.values().forEach(subscriber -> subscriber.feed.resume()));
        }

        @Override
        public void close() {
            List<LineResources> unused = new ArrayList<>();
            synchronized (Feeds.this) {
                joined.forEach((lineKey, own) -> {
                    Line line = requireNonNull(lines.get(lineKey));
                    own.forEach((key, subscriber) -> {
                        if (subscriber.leave()) {
                            requireNonNull(line.feeds().remove(key))
                                    .withdrawDevice()
                                    .run();
                        }
                    });
                    if (line.feeds().isEmpty()) {
                        lines.remove(lineKey);
                        unused.addAll(line.clients().values());
                    }
                });
            }
            // All lines finish their last request at the same time.
            unused.forEach(resources -> resources.client().leave());
            unused.forEach(LineResources::close);
        }
    }
}
