package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.internal.profile.AlarmRule;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the alarm of one rule what a poll's samples show, and no more than they do. */
final class DeclaredAlarm {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    final AlarmRule rule;
    final Alarm alarm;

    private boolean warned;

    DeclaredAlarm(AlarmRule rule, Source source, Map<String, List<Zone>> zones, Alarm.Shared shared) {
        this.rule = rule;
        List<Zone> own = rule.location() == null ? List.of() : zones.getOrDefault(rule.location(), List.of());
        this.alarm = new Alarm(source, rule.name(), new Wording.OfRule(rule), own, rule.policy(), shared);
    }

    /** Gives why its point cannot be checked, or null. */
    @Nullable
    String accept(Map<String, Sample> samples, Instant time, long nanos) {
        Sample sample = samples.getOrDefault(rule.point(), new Sample(rule.point(), null, null, "not polled"));
        Boolean holds = rule.holds(sample.value(), alarm.isOpen());
        if (holds == null) {
            alarm.unknown(nanos);
            return sample.value() == null ? sample.error() : "'" + sample.value() + "' is not a number";
        }
        if (holds) {
            alarm.present(sample, location(samples), time, nanos);
        } else if (isInDoubt(samples)) {
            alarm.unknown(nanos);
        } else {
            alarm.absent(sample, time, nanos);
        }
        return null;
    }

    /** Part of a poll can raise the alarm, but what it lacks says nothing. */
    void acceptPart(Map<String, Sample> samples, Instant time, long nanos) {
        Sample sample = samples.get(rule.point());
        if (sample != null && Boolean.TRUE.equals(rule.holds(sample.value(), alarm.isOpen()))) {
            Sample length = samples.get(rule.cableLength());
            boolean lengthToCome = length != null && length.error() != null;
            alarm.present(sample, lengthToCome ? null : location(samples), time, nanos);
        }
    }

    /** Whether its cable is broken or faulty, or may be. */
    private boolean isInDoubt(Map<String, Sample> samples) {
        return anyOfUnknownWhile(samples, sample -> Boolean.TRUE.equals(sample.value()) || sample.error() != null);
    }

    private boolean anyOfUnknownWhile(Map<String, Sample> samples, Predicate<Sample> test) {
        for (String point : rule.unknownWhile()) {
            Sample sample = samples.get(point);
            if (sample != null && test.test(sample)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Location location(Map<String, Sample> samples) {
        Location location = Location.of(samples.get(rule.location()));
        if (location == null || anyOfUnknownWhile(samples, sample -> Boolean.TRUE.equals(sample.value()))) {
            return null;
        }
        if (rule.cableLength() == null || location.liesOnCable(Location.of(samples.get(rule.cableLength())))) {
            return location;
        }
        if (!warned && alarm.isTold()) {
            warned = true;
            LOG.warn(
                    "The alarm {} is told without its place{}, which is not on the cable. Check {} against the cable that is"
                            + " installed.",
                    alarm.id(),
                    Wording.place(location, null),
                    rule.cableLength());
        }
        return null;
    }
}
