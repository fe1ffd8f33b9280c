package io.github.ldsmodbus.examples.toolbox;

import io.github.ldsmodbus.examples.toolbox.Terminal.Style;
import java.util.Locale;

/** How a live view shows a device's condition, or a line that is down. They are in the order of the screen. */
enum Condition {
    DOWN("DOWN", Style.OFFLINE, "line down", "lines down"),
    ALARM("ALARM", Style.ALARM, "alarm", "alarms"),
    OFFLINE("OFFLINE", Style.OFFLINE, "offline", "offline"),
    UNWATCHED("NOT WATCHED", Style.WARNING, "not watched", "not watched"),
    PARTIAL("PARTIAL", Style.WARNING, "partial", "partial"),
    STALE("STALE", Style.WARNING, "stale", "stale"),
    WAITING("waiting", Style.PLAIN, "not read yet", "not read yet"),
    OK("ok", Style.GOOD, "ok", "ok");

    final String label;
    final Style style;
    private final String one;
    private final String several;

    Condition(String label, Style style, String one, String several) {
        this.label = label;
        this.style = style;
        this.one = one;
        this.several = several;
    }

    static Condition of(String word) {
        return word.equals("cut_off") ? OFFLINE : valueOf(word.toUpperCase(Locale.ROOT));
    }

    boolean isTrouble() {
        return this != OK && this != WAITING;
    }

    String count(long number) {
        return number + " " + (number == 1 ? one : several);
    }
}
