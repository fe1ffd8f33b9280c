package io.github.ldsmodbus.internal.profile;

/** What an alarm is about. */
public enum AlarmKind {
    LEAK(Severity.CRITICAL),
    FAULT(Severity.ERROR),
    SERVICE(Severity.INFO),
    LIMIT(Severity.WARNING),
    CONNECTION(Severity.ERROR);

    final Severity usualSeverity;

    AlarmKind(Severity usualSeverity) {
        this.usualSeverity = usualSeverity;
    }
}
