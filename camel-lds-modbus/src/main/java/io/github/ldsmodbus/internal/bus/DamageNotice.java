package io.github.ldsmodbus.internal.bus;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.link.Outcome;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says once that a line's replies are often damaged, which retries would hide: when the line, or one device, keeps
 * having more than one damaged reply for 75 sound ones, and has had them in five separate spells.
 *
 * <p>Damage counts only once its device has answered again. One that gives nothing but garbage fails its readings, and
 * that is logged already.
 */
final class DamageNotice {

    private static final Logger LOG = LoggerFactory.getLogger(Line.class);

    /** So many sound replies make up for a damaged one. */
    private static final int WEIGHT = 75;

    /** Five damaged replies in 45 reach this. */
    private static final int WORTH_SAYING = 5 * WEIGHT - 40;

    private static final int SPELLS = 5;
    private static final long SPELL = SECONDS.toNanos(3);
    private static final int HEALTHY_REPLIES = 1000;
    private static final long HEALTHY_TIME = MINUTES.toNanos(30);

    private static final String DEVICE_CURE =
            "that device's wiring and terminals, and that no two devices share its address";
    private static final String LINE_CURE = "the termination at both ends of the line, the bias resistors, the earthing"
            + " and the cable, or lower the baud rate";

    private final String port;
    private final boolean hasChecksum;
    private final Tally line = new Tally();

    /** Apart from the line's, where many healthy devices would make up for a bad one. One joins with its first damage. */
    private final Map<DeviceState, Tally> devices = new HashMap<>();

    private long spell;
    private long spellBegan;
    private boolean soundSinceSpell = true;
    private String lastAccount = "";

    DamageNotice(String port, boolean hasChecksum) {
        this.port = port;
        this.hasChecksum = hasChecksum;
    }

    /** Notes what came of a try. */
    void tried(DeviceState state, int address, Outcome outcome, long now) {
        if (outcome instanceof Outcome.Garbled garbled && !garbled.fromDevice()) {
            Tally device = devices.computeIfAbsent(state, key -> new Tally());
            if (device.run++ == 0) {
                device.runSpell = spellAt(now);
                lastAccount = garbled.account();
            }
        } else if (outcome instanceof Outcome.Answered) {
            Tally device = devices.get(state);
            boolean recovered = device != null && device.run > 0;
            if (device != null && recovered) {
                device.damaged(device.run, device.runSpell, line, now);
                line.damaged(device.run, device.runSpell, line, now);
                device.run = 0;
            }
            soundSinceSpell = true;
            line.sound(now);
            if (device != null) {
                device.sound(now);
                if (recovered) {
                    judge(device, address, now);
                }
            }
        }
    }

    /** Unbroken garbage is one spell, however many devices are asked meanwhile. */
    private long spellAt(long now) {
        if (spell == 0 || (soundSinceSpell && now - spellBegan >= SPELL)) {
            spell++;
            spellBegan = now;
            soundSinceSpell = false;
        }
        return spell;
    }

    private void judge(Tally device, int address, long now) {
        if (!line.isBad() && !device.isBad()) {
            return;
        }
        // A device that has been taken off the line never gets to prove itself healthy.
        boolean told =
                line.told || devices.values().stream().anyMatch(each -> each.told && now - each.soundAt < HEALTHY_TIME);
        line.told |= line.isBad();
        device.told |= device.isBad();
        if (!told) {
            LOG.warn("Replies on {} are often damaged, which retries can hide: {}", port, diagnosis(device, address));
        }
    }

    private String diagnosis(Tally device, int address) {
        String own = device.share() + " from address " + address;
        String all = line.isBad() ? line.share() : own;
        if (!hasChecksum) {
            return all + ". " + lastAccount;
        }
        long otherReplies = line.everReplies - device.lineRepliesBefore - device.replies;
        long otherDamaged = line.everDamaged - device.lineDamagedBefore - device.damaged;
        // What the others would have had, if they were as bad.
        double expected = (double) otherReplies * device.damaged / device.replies;
        if (device.damaged < SPELLS || 5 * otherDamaged > expected) {
            return all + ". Several devices have them, so check " + LINE_CURE + ".";
        }
        return expected < 3
                ? own + ". There are too few from other devices to compare. Check " + DEVICE_CURE + ". Then check "
                        + LINE_CURE + "."
                : own + ", and " + otherDamaged + " of " + otherReplies + " from the others. Check " + DEVICE_CURE
                        + ".";
    }

    /** The replies of the line or of one device, since its sound ones had last made up for all damage. */
    private static final class Tally {
        int excess;
        long replies;
        long damaged;
        int spells;
        long lastSpell;
        long soundAt;

        // So that a device can be compared with the others over the same time.
        long everReplies;
        long everDamaged;
        long lineRepliesBefore;
        long lineDamagedBefore;

        // A device's damaged replies since its last sound one.
        long run;
        long runSpell;

        boolean told;
        long troubledAt;
        long soundSinceTrouble;

        /** A run weighs as one reply, since it has one cause. */
        void damaged(long count, long spell, Tally line, long now) {
            if (excess == 0) {
                replies = 0;
                damaged = 0;
                spells = 0;
                lastSpell = 0;
                lineRepliesBefore = line.everReplies;
                lineDamagedBefore = line.everDamaged;
            }
            // With a limit, so that a burst is soon made up for.
            excess = Math.min(excess + WEIGHT, WORTH_SAYING + 1);
            replies += count;
            damaged += count;
            everReplies += count;
            everDamaged += count;
            if (spell > lastSpell) {
                lastSpell = spell;
                spells++;
            }
            // A lone flipped bit does not end a healthy time.
            if (excess > WEIGHT) {
                troubledAt = now;
                soundSinceTrouble = 0;
            }
        }

        void sound(long now) {
            excess = Math.max(0, excess - 1);
            replies++;
            everReplies++;
            soundAt = now;
            if (told && ++soundSinceTrouble >= HEALTHY_REPLIES && now - troubledAt >= HEALTHY_TIME) {
                told = false;
            }
        }

        boolean isBad() {
            return excess >= WORTH_SAYING && spells >= SPELLS;
        }

        String share() {
            return damaged + " of the last " + replies + " (" + Math.round(100.0 * damaged / replies) + "%)";
        }
    }
}
