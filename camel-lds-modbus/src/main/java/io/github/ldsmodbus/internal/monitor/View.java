package io.github.ldsmodbus.internal.monitor;

import static java.util.Comparator.comparing;

import io.github.ldsmodbus.internal.alarm.AlarmState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one route knows of a device or a line. Any thread may ask. */
sealed interface View permits DeviceView, LineView {
    Place place();

    Watch watch();

    /** Whether the route's polls have kept coming. If not, it knows nothing. */
    boolean isCurrent();

    /** Each alarm once, as the route with the worst news has it. One whose polls have ceased counts only if no other has it. */
    static List<AlarmState> alarms(List<? extends View> views) {
        Map<String, AlarmState> current = new LinkedHashMap<>();
        List<AlarmState> outdated = new ArrayList<>();
        for (View view :
                views.stream().sorted(comparing(View::watch, Watch.TOLD_FIRST)).toList()) {
            List<AlarmState> own =
                    view.watch().alarms.at(view.place().port(), view.place().address());
            if (view.isCurrent()) {
                own.forEach(alarm ->
                        current.merge(alarm.name(), alarm, (one, other) -> rank(other) > rank(one) ? other : one));
            } else {
                outdated.addAll(own);
            }
        }
        outdated.forEach(alarm -> current.putIfAbsent(alarm.name(), alarm.outdated()));
        return List.copyOf(current.values());
    }

    /** Of two that are open, the one under a site's name is the better known. */
    private static int rank(AlarmState alarm) {
        if (alarm.open() != null) {
            return alarm.open().name() == null ? 3 : 4;
        }
        return alarm.isPresent() ? 2 : alarm.present() == null ? 0 : 1;
    }
}
