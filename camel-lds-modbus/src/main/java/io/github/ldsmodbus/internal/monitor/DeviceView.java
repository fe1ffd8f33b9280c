package io.github.ldsmodbus.internal.monitor;

import static io.github.ldsmodbus.internal.profile.BuiltInAlarms.OFFLINE;
import static io.github.ldsmodbus.internal.profile.BuiltInAlarms.UNREADABLE;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.RefusedException;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.poll.PollResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One route's latest poll of a device. It holds until three polls have been missed, and ten seconds more. */
final class DeviceView implements View {
    private static final int MISSED_POLLS = 3;
    private static final long GRACE = SECONDS.toNanos(10);

    /** {@code interval} is the time since the poll before, and {@code pace} the time that is expected until the next. */
    record Poll(PollResult result, long nanos, long interval, long pace) {}

    private final Place place;
    private final WatchedDevice device;
    private final long delay;
    private final Supplier<List<AlarmEvent>> openAlarms;
    private final LongSupplier clock;

    /** By point. A point joins with its first value, since only that shows its type and its unit. */
    private final Map<String, Series> values = new ConcurrentHashMap<>();

    private volatile @Nullable Poll last;

    DeviceView(
            String port, WatchedDevice device, long delay, Supplier<List<AlarmEvent>> openAlarms, LongSupplier clock) {
        this.place = new Place(port, device.address());
        this.device = device;
        this.delay = delay;
        this.openAlarms = openAlarms;
        this.clock = clock;
    }

    /** A full line or a cron schedule is slower than the delay. It takes two long intervals to show that, as one may be a hang. */
    void accept(PollResult result, long nanos) {
        Poll before = last;
        long interval = before == null ? 0 : nanos - before.nanos();
        long usual = before == null ? 0 : Math.min(interval, before.interval());
        last = new Poll(result, nanos, interval, Math.max(delay, usual));
    }

    /** Tells whether the reading has changed {@link #series}. */
    boolean learnValues(Reading reading) {
        boolean changed = false;
        for (Sample sample : reading.samples()) {
            if (sample.value() instanceof Number || sample.value() instanceof Boolean) {
                Series known = values.get(sample.name());
                String unit = requireNonNullElse(sample.unit(), "");
                if (known == null || !known.unit().equals(unit)) {
                    values.put(sample.name(), Series.value(sample.name(), unit));
                    changed = true;
                }
            }
        }
        return changed;
    }

    @Nullable
    Poll last() {
        return last;
    }

    /** Whether its latest poll asked for that point, and has not shown it in another unit. */
    boolean gives(Series value) {
        Poll poll = last;
        return poll != null
                && value.equals(values.getOrDefault(value.label(), value))
                && poll.result().reading().containsKey(value.label());
    }

    @Override
    public Place place() {
        return place;
    }

    @Override
    public @Nullable String name() {
        return device.name();
    }

    @Override
    public List<Series> series() {
        List<Series> all = new ArrayList<>(
                List.of(Series.UP, Series.alarm(OFFLINE, device.builtIn().offline())));
        if (!device.rules().isEmpty()) {
            all.add(Series.alarm(UNREADABLE, device.builtIn().unreadable()));
        }
        device.rules().forEach(rule -> all.add(Series.alarm(rule.name(), rule.policy())));
        all.addAll(values.values());
        return all;
    }

    @Override
    public boolean isCurrent() {
        Poll poll = last;
        return poll != null && (clock.getAsLong() - poll.nanos() - GRACE) / MISSED_POLLS <= poll.pace();
    }

    @Override
    public double measure(Series series) {
        Poll poll = last;
        if (poll == null) {
            return Double.NaN;
        }
        PollResult result = poll.result();
        return switch (series.kind()) {
            case UP -> up(result);
            case VALUE -> number(result.reading().get(series.label()));
            // What is unknown clears no alarm, and neither does it show that all is well.
            case ALARM -> isOpen(series.label()) ? 1 : wasChecked(series.label(), result) ? 0 : Double.NaN;
        };
    }

    private static double up(PollResult result) {
        if (result.reading().status().equals(Reading.OFFLINE) || result.failure() instanceof LineDownException) {
            return 0;
        }
        return result.failure() == null || result.failure() instanceof RefusedException ? 1 : Double.NaN;
    }

    private boolean wasChecked(String alarm, PollResult result) {
        return switch (alarm) {
            case OFFLINE -> up(result) == 1;
            case UNREADABLE -> result.failure() == null && !device.rules().isEmpty();
            default ->
                device.rules().stream()
                        .anyMatch(rule -> rule.name().equals(alarm)
                                && result.reading().get(rule.point()) != null
                                && rule.unknownWhile().stream()
                                        .noneMatch(point -> Boolean.TRUE.equals(
                                                result.reading().get(point))));
        };
    }

    private static double number(@Nullable Object value) {
        if (value instanceof Boolean state) {
            return state ? 1 : 0;
        }
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    @Override
    public List<AlarmEvent> openAlarms() {
        return openAlarms.get();
    }
}
