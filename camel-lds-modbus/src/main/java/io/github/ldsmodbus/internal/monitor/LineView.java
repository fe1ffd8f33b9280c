package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.alarm.WatchedLine;
import java.util.List;

/** A line as one route polls it. */
record LineView(Watch watch, WatchedLine line, List<DeviceView> devices) implements View {
    @Override
    public Place place() {
        return new Place(line.port(), null);
    }

    @Override
    public boolean isCurrent() {
        return devices.stream().anyMatch(DeviceView::isCurrent);
    }
}
