package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.Comparator;
import java.util.List;

/** The LQT3051WL wireless concentrator. */
final class LqtDialect extends Dialect {
    /** Parity, address and baud rate. */
    private static final Span LINE = new Span(Table.HOLDING, 0, 3);

    private static final Span OWN_ADDRESS = new Span(Table.HOLDING, 1, 1);
    private static final Span VALUES = new Span(Table.HOLDING, 4, 400);

    @Override
    String countPoint() {
        return "transmitterCount";
    }

    @Override
    boolean exists(Point point, int count) {
        return !point.name().matches("pv\\d+")
                || !VALUES.contains(Span.of(point))
                || point.register() < VALUES.start() + 2 * count;
    }

    @Override
    Decoded decodeCustom(Point point, List<Integer> registers) {
        int word = registers.get(0);
        return Decoded.of((word >> 8) + "." + (word >> 4 & 0xF) + "." + (word & 0xF));
    }

    @Override
    String meaning(int exceptionCode) {
        return switch (exceptionCode) {
            case 1 -> "register out of range";
            case 2 -> "too many registers";
            case 3 -> "write-protected; lift that in the device's baud rate menu";
            default -> "not a code that its manual lists";
        };
    }

    @Override
    int writeFunction(int registers) {
        return Request.WRITE_MULTIPLE_REGISTERS;
    }

    @Override
    void check(List<Setting> settings, int address, boolean modbusTcp) {
        if (address == 0
                && settings.stream().filter(Setting::movesLine).count() > 1
                && Setting.find(settings, ADDRESS).isEmpty()) {
            throw new IllegalArgumentException(
                    "A broadcast changes baudRate or parity, not both: the second might go out at settings that no device hears.");
        }
    }

    @Override
    void write(Writer writer, List<Setting> settings) {
        Setting.without(settings, ADDRESS, BAUD_RATE, PARITY).forEach(writer::put);
        Setting.find(settings, ADDRESS)
                .ifPresent(to -> new AddressChange(writer, OWN_ADDRESS)
                        .run(writer.registersOf(to).requests(writer.address()).get(0), to.code()));
        List<Setting> line = settings.stream()
                .filter(Setting::movesLine)
                .sorted(Comparator.comparingInt(setting -> setting.point().register()))
                .toList();
        if (line.isEmpty()) {
            return;
        }
        // One frame for both, since behind a gateway there is no following the device from one to the other.
        RegisterWrite write = line.size() == 1
                ? writer.registersOf(line.get(0))
                : new RegisterWrite(
                        List.of(PARITY, BAUD_RATE),
                        LINE,
                        List.of(
                                line.get(0).code(),
                                writer.address(),
                                line.get(1).code()),
                        Request.WRITE_MULTIPLE_REGISTERS,
                        true,
                        false);
        writer.putLineSettings(write, line);
        writer.followLineSettings(line);
    }

    @Override
    List<Signature> signatures() {
        return List.of(new Signature(
                List.of("lqt3051wl"),
                List.of(
                        Signature.replies(Signature.HOLDING_PROBE),
                        Signature.has(
                                new Span(Table.HOLDING, 0, 4),
                                data -> data.values().get(1) == data.address()
                                        && data.values().get(0) <= 2
                                        && data.values().get(2) <= 3),
                        Signature.has(new Span(Table.HOLDING, 1000, 1)),
                        Signature.lacks(new Span(Table.HOLDING, 4, 10)))));
    }
}
