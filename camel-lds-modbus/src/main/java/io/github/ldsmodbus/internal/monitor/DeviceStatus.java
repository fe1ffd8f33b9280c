package io.github.ldsmodbus.internal.monitor;

import static java.util.Comparator.comparing;

import io.github.ldsmodbus.LineDownException;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.RefusedException;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.alarm.AlarmState;
import io.github.ldsmodbus.internal.alarm.WatchedDevice;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.profile.AlarmKind;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A device at one moment, from all the routes that poll it.
 *
 * @param readings the last for each choice of points, newest first
 * @param current those of them that still hold
 * @param age that of the newest, or null before the first
 * @param answers null if the newest poll shows neither, or no longer holds
 */
public record DeviceStatus(
        WatchedDevice device,
        Condition condition,
        List<Reading> readings,
        List<Reading> current,
        @Nullable Duration age,
        @Nullable Boolean answers,
        List<AlarmState> alarms) {

    static final String UNKNOWN = "unknown";

    /** A device in a word. The first that applies counts. */
    public enum Condition {
        /** Its line is down. */
        CUT_OFF,
        OFFLINE,
        /** One of its own alarms is open, or a cable is wet. */
        ALARM,
        /** It has not been polled yet. */
        WAITING,
        /** Its polls have stopped. */
        STALE,
        /** A leak or another alarm would go unseen: its point cannot be read, or no route asks for it. */
        UNWATCHED,
        PARTIAL,
        OK;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Polled(PollResult result, long age, boolean holds) {}

    static DeviceStatus of(List<DeviceView> views) {
        // Routes that poll the same points have the same to say.
        Map<List<String>, Polled> byPoints = new LinkedHashMap<>();
        views.stream()
                .flatMap(view -> Stream.ofNullable(view.last)
                        .map(poll -> new Polled(poll.result(), view.watch().now() - poll.nanos(), view.isCurrent())))
                .sorted(comparing(Polled::age))
                .forEach(poll -> byPoints.merge(
                        views.size() == 1
                                ? List.of()
                                : poll.result().reading().samples().stream()
                                        .map(Sample::name)
                                        .toList(),
                        poll,
                        (newer, older) -> newer.holds() || !older.holds() ? newer : older));
        List<Polled> polls = List.copyOf(byPoints.values());
        List<PollResult> current =
                polls.stream().filter(Polled::holds).map(Polled::result).toList();
        List<AlarmState> alarms = View.alarms(views);
        boolean detectsLeaks = views.stream().anyMatch(view -> view.detectsLeaks);
        return new DeviceStatus(
                views.stream()
                        .map(view -> view.watched)
                        .min(comparing(device -> device.name() == null))
                        .orElseThrow(),
                condition(current, !polls.isEmpty(), alarms, detectsLeaks),
                polls.stream().map(poll -> poll.result().reading()).toList(),
                current.stream().map(PollResult::reading).toList(),
                polls.isEmpty() ? null : Duration.ofNanos(polls.get(0).age()),
                current.isEmpty() ? null : answers(current.get(0)),
                alarms);
    }

    private static @Nullable Boolean answers(PollResult result) {
        if (result.reading().status().equals(Reading.OFFLINE) || result.failure() instanceof LineDownException) {
            return false;
        }
        return (result.failure() == null || result.failure() instanceof RefusedException) ? true : null;
    }

    private static Condition condition(
            List<PollResult> current, boolean polled, List<AlarmState> alarms, boolean detectsLeaks) {
        if (!current.isEmpty() && Boolean.FALSE.equals(answers(current.get(0)))) {
            return current.get(0).failure() instanceof LineDownException ? Condition.CUT_OFF : Condition.OFFLINE;
        }
        if (alarms.stream()
                .anyMatch(alarm ->
                        alarm.rule() != null && (alarm.open() != null || (isLeak(alarm) && alarm.isPresent())))) {
            return Condition.ALARM;
        }
        if (current.isEmpty()) {
            return polled ? Condition.STALE : Condition.WAITING;
        }
        if (alarms.stream().anyMatch(alarm -> alarm.name().equals(BuiltInAlarms.UNREADABLE) && alarm.isPresent())
                || (detectsLeaks && alarms.stream().noneMatch(alarm -> isLeak(alarm) && alarm.present() != null))) {
            return Condition.UNWATCHED;
        }
        return current.stream().allMatch(result -> result.reading().error() == null) ? Condition.OK : Condition.PARTIAL;
    }

    static boolean isLeak(AlarmState alarm) {
        return alarm.policy().kind() == AlarmKind.LEAK;
    }

    boolean isCurrent() {
        return !current.isEmpty();
    }

    /** In a reading's words. One route's good reading does not hide what another could not read. */
    String status() {
        if (current.isEmpty()) {
            return UNKNOWN;
        }
        String newest = current.get(0).status();
        return newest.equals(Reading.OK) && current.stream().anyMatch(reading -> reading.error() != null)
                ? Reading.PARTIAL
                : newest;
    }

    /** Why it is not read in full, or not watched; else null. */
    public @Nullable String error() {
        return current.stream()
                .map(Reading::error)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(
                        condition == Condition.UNWATCHED
                                ? "Its alarms cannot be checked from the points that are polled. Add a route with emit=alarms."
                                : null);
    }

    /** Each point once, from the newest reading that has it. A value that no longer holds is null. */
    public Collection<Sample> samples() {
        Map<String, Sample> samples = new LinkedHashMap<>();
        // The order must not change with whichever route polled last.
        readings.stream()
                .sorted(comparing(Reading::size).reversed())
                .flatMap(reading -> reading.samples().stream())
                .forEach(sample ->
                        samples.putIfAbsent(sample.name(), new Sample(sample.name(), null, sample.unit(), null)));
        for (int i = current.size() - 1; i >= 0; i--) {
            current.get(i).samples().forEach(sample -> samples.put(sample.name(), sample));
        }
        return samples.values();
    }
}
