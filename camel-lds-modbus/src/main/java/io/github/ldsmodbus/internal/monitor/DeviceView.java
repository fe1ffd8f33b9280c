package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One route's latest poll of a device. It holds until three polls have been missed, and ten seconds more. */
public final class DeviceView implements View {
    private static final int MISSED_POLLS = 3;
    private static final long GRACE = SECONDS.toNanos(10);

    /** {@code interval} is the time since the poll before, and {@code pace} the time that is expected until the next. */
    record Poll(PollResult result, long nanos, long interval, long pace) {}

    final Place place;
    final WatchedDevice watched;
    final boolean detectsLeaks;

    private final Watch watch;
    private final long delay;

    /** By point, for its meter. A point joins with its first value, since only that shows its type and its unit. */
    volatile Map<String, String> units = Map.of();

    volatile @Nullable Poll last;

    /**
     * @param watched with only those alarms whose points the route polls
     * @param delay the pause between its polls, in nanoseconds
     * @param detectsLeaks whether it has a leak alarm, polled or not
     */
    public DeviceView(Watch watch, String port, WatchedDevice watched, long delay, boolean detectsLeaks) {
        this.watch = watch;
        this.place = new Place(port, watched.address());
        this.watched = watched;
        this.delay = delay;
        this.detectsLeaks = detectsLeaks;
    }

    /** Takes a result that has just been read, from one thread at a time. It waits for no other line. */
    public void accept(PollResult result, long nanos) {
        // A full line or a cron schedule is slower than the delay. It takes two long intervals to show that, as one may
        // be a hang.
        Poll before = last;
        long interval = before == null ? 0 : nanos - before.nanos();
        long usual = before == null ? 0 : Math.min(interval, before.interval());
        last = new Poll(result, nanos, interval, Math.max(delay, usual));
        if (watch.board.publishesValues() && learnUnits(result.reading())) {
            watch.board.refresh(place);
        }
    }

    private boolean learnUnits(Reading reading) {
        Map<String, String> changed = null;
        for (Sample sample : reading.samples()) {
            String unit = requireNonNullElse(sample.unit(), "");
            if ((sample.value() instanceof Number || sample.value() instanceof Boolean)
                    && !unit.equals(units.get(sample.name()))) {
                changed = changed == null ? new HashMap<>(units) : changed;
                changed.put(sample.name(), unit);
            }
        }
        if (changed != null) {
            units = changed;
        }
        return changed != null;
    }

    /** Whether so long a time with no poll means that polls have stopped. */
    boolean isTooLong(long nanos) {
        Poll poll = last;
        return (nanos - GRACE) / MISSED_POLLS > (poll == null ? delay : poll.pace());
    }

    @Override
    public boolean isCurrent() {
        Poll poll = last;
        return poll != null && !isTooLong(watch.now() - poll.nanos());
    }

    @Override
    public Place place() {
        return place;
    }

    @Override
    public Watch watch() {
        return watch;
    }
}
