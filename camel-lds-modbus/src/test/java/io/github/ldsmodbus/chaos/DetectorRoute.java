package io.github.ldsmodbus.chaos;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;

/**
 * A troubled route on the leak detector, with any {@code emit}. On a site it shares its polls with a quick route, which
 * {@linkplain #witness tells} what this one must get.
 */
final class DetectorRoute extends ChaosRoute {
    static final String REMIND = "&remind=5s";
    private static final long REMINDED = MILLISECONDS.toNanos(5200);
    private static final long FRESH = MILLISECONDS.toNanos(250);

    private final String emit;
    private final IdentityHashMap<Reading, Long> readAt = new IdentityHashMap<>();
    private final Set<Reading> owed = Collections.newSetFromMap(new IdentityHashMap<>());
    private Reading latest;
    private Object lastKnownBreak;
    private int breaksOwed;
    private boolean knowsOfLeak;
    private boolean unsure;
    private long suspendedAt;
    /** By id, when the event that waits first failed. */
    private final Map<String, Long> failingSince = new HashMap<>();

    DetectorRoute(VirtualCamel camel, Promises promises, Random random, String uri, String emit) {
        super(camel, promises, random, uri);
        this.emit = emit;
    }

    @Override
    void started() {
        readAt.clear();
        failingSince.clear();
        owed.clear();
        latest = null;
        lastKnownBreak = false;
        breaksOwed = 0;
        knowsOfLeak = false;
        unsure = false;
    }

    /** A poll that is under way may now go to only one of the two. */
    @Override
    void suspend() {
        suspendedAt = paused ? suspendedAt : clock.nanos();
        super.suspend();
        unsure = true;
    }

    void witness(Reading reading) {
        if (paused) {
            return;
        }
        Object broken = reading.get("cable2Break");
        switch (emit) {
            case "always" -> {
                owed.clear();
                owed.add(reading);
                readAt.put(reading, clock.nanos());
            }
            case "change" -> {
                if (!unsure && (latest == null || !Objects.equals(broken, latest.get("cable2Break")))) {
                    owed.add(reading);
                }
            }
            default -> breaksOwed += Boolean.TRUE.equals(broken) && !broken.equals(lastKnownBreak) ? 1 : 0;
        }
        unsure = false;
        latest = reading;
        lastKnownBreak = broken == null ? lastKnownBreak : broken;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Routes that share a poll get one reading.
    void arrived(Object body) {
        arrivedFor("event");
        Long read = readAt.get(body);
        promises.check(read == null || body == latest || clock.nanos() - read <= FRESH, "a stale reading");
        if (emit.equals("always")) {
            // One that was not witnessed is from a poll that ended during a stop, and is newer than all that were.
            owed.removeIf(reading -> reading == body || read == null);
        }
    }

    @Override
    void left(Object body, boolean taken) {
        if (taken && body instanceof Reading reading) {
            owed.remove(reading);
            knowsOfLeak |= Boolean.TRUE.equals(reading.get("cable1Leak"));
        } else if (body instanceof AlarmEvent event) {
            boolean raised = taken && event.event().equals(AlarmEvent.RAISED);
            breaksOwed -= raised && event.alarm().equals("cable2Break") ? 1 : 0;
            knowsOfLeak |= raised && event.alarm().equals("cable1Leak");
            // While a route is being suspended, its time stands still.
            long now = paused ? suspendedAt : clock.nanos();
            failingSince.compute(event.id(), (id, since) -> taken ? null : Objects.requireNonNullElse(since, now));
            if (!taken || knowsOfLeak) {
                boolean reminds = failingSince.isEmpty();
                expect("event", reminds ? REMINDED : retried(), reminds ? "a reminder" : "another try");
            }
        }
    }

    /** Half of the time for which the route has been failing, from 1 to 10 s, and a tick or two. */
    private long retried() {
        long half = (clock.nanos() - Collections.min(failingSince.values())) / 2;
        return Math.max(SECONDS.toNanos(1), Math.min(half, SECONDS.toNanos(10))) + MILLISECONDS.toNanos(200);
    }

    @Override
    boolean hasAll() {
        return owed.isEmpty() && breaksOwed <= 0;
    }

    @Override
    boolean isUpToDate(long calmSince) {
        return knowsOfLeak;
    }
}
