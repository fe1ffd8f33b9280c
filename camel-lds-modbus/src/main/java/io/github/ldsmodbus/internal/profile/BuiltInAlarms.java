package io.github.ldsmodbus.internal.profile;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Faults;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Yaml;
import java.util.List;

/** The policies of the alarms that no point raises. */
public record BuiltInAlarms(AlarmPolicy offline, AlarmPolicy unreadable, AlarmPolicy lineDown) {
    public static final String OFFLINE = "offline";
    public static final String UNREADABLE = "unreadable";
    public static final String LINE_DOWN = "lineDown";

    private static final AlarmPolicy CONNECTION = AlarmPolicy.of(AlarmKind.CONNECTION);
    public static final BuiltInAlarms USUAL = new BuiltInAlarms(CONNECTION, CONNECTION, CONNECTION);

    public static final List<String> NAMES = List.of(OFFLINE, UNREADABLE, LINE_DOWN);
    static final List<String> KEYS = List.of("for", "clearAfter", "severity");

    /** These with the {@code alarms} of a site or a line, which can name no others. */
    public BuiltInAlarms with(Fields owner, Faults faults) {
        BuiltInAlarms all = this;
        if (!owner.isBlank("alarms")) {
            Fields alarms = new Fields(requireNonNull(owner.node("alarms")), "alarms: ", NAMES, faults);
            for (String name : NAMES) {
                Yaml keys = alarms.node(name);
                all = keys == null ? all : all.with(name, keys, faults);
            }
        }
        return all;
    }

    /** {@code name} is one of the {@link #NAMES}, in any letter case. */
    BuiltInAlarms with(String name, Yaml keys, Faults faults) {
        Fields fields = new Fields(keys, "alarm " + Choices.quote(name) + ", which is built in: ", KEYS, faults);
        return new BuiltInAlarms(
                name.equalsIgnoreCase(OFFLINE) ? offline.with(fields) : offline,
                name.equalsIgnoreCase(UNREADABLE) ? unreadable.with(fields) : unreadable,
                name.equalsIgnoreCase(LINE_DOWN) ? lineDown.with(fields) : lineDown);
    }

    /** These, and the others where these say nothing. */
    BuiltInAlarms over(BuiltInAlarms others) {
        return new BuiltInAlarms(
                offline.over(others.offline), unreadable.over(others.unreadable), lineDown.over(others.lineDown));
    }
}
