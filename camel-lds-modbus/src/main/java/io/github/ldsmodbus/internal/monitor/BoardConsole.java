package io.github.ldsmodbus.internal.monitor;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.support.console.AbstractDevConsole;
import org.apache.camel.util.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** Camel's dev console {@code ldsmodbus}: the open alarms, and each line with its devices and their last readings. */
final class BoardConsole extends AbstractDevConsole {
    private final Board board;

    BoardConsole(Board board) {
        super("camel", "ldsmodbus", "LDS Modbus", "Lines, devices, last readings and open alarms");
        this.board = board;
    }

    @Override
    protected JsonObject doCallJson(Map<String, Object> options) {
        return new JsonObject(StatusJson.of(board.status()));
    }

    @Override
    protected String doCallText(Map<String, Object> options) {
        Status status = board.status();
        StringBuilder text = new StringBuilder();
        status.routes().stream()
                .map(RouteStatus::error)
                .filter(Objects::nonNull)
                .forEach(error -> text.append(error).append('\n'));
        text.append("Open alarms: %d\n".formatted(status.open().size()));
        status.open().stream()
                .map(alarm -> requireNonNull(alarm.open()))
                .forEach(alarm ->
                        text.append("    %s since %s: %s\n".formatted(alarm.id(), alarm.since(), alarm.text())));
        for (LineStatus line : status.lines()) {
            text.append("\nLine %s: %s\n".formatted(label(line.name(), line.port()), line.status()));
            for (DeviceStatus device : line.devices()) {
                String label = label(
                        device.device().name(), "address " + device.device().address());
                text.append("    %s: %s\n".formatted(label, device.condition().word()));
                device.readings().forEach(reading -> describe(reading, text));
            }
        }
        return text.toString();
    }

    private static String label(@Nullable String name, String place) {
        return name == null ? place : name + " (" + place + ")";
    }

    private static void describe(Reading reading, StringBuilder text) {
        text.append("        %s at %s".formatted(reading.device(), reading.time()))
                .append(reading.error() == null ? "" : ": " + reading.error())
                .append('\n');
        for (Sample sample : reading.samples()) {
            String unit = sample.unit() == null ? "" : " " + sample.unit();
            text.append("            %s = %s\n"
                    .formatted(sample.name(), sample.value() == null ? DeviceStatus.UNKNOWN : sample.value() + unit));
        }
    }
}
