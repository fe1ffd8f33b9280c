package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.profile.Profiles;
import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Reply;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.List;
import java.util.function.Consumer;

/** The LC-RS distance sensor. Its settings take effect only after a save and a power cycle. */
final class LcRsDialect extends Dialect {
    private static final int SAVE = 0x80;
    private static final int FACTORY_RESET = 0x89;
    private static final Span DISTANCE = new Span(Table.HOLDING, 0, 1);
    private static final Span SETTINGS = new Span(Table.HOLDING, 0x83, 5);

    /** In continuous mode a streamed distance would pass for the reply to any read of one register. */
    @Override
    Span widen(Span span) {
        return span.count() == 1 && SETTINGS.contains(span)
                ? new Span(Table.HOLDING, Math.min(span.start(), SETTINGS.end() - 2), 2)
                : span;
    }

    @Override
    Decoded decodeCustom(Point point, List<Integer> registers) {
        int last = registers.get(registers.size() - 1);
        return Decoded.of((registers.get(0) & 0xFF) + "." + (last >> 8) + "." + (last & 0xFF));
    }

    @Override
    Span streamed() {
        return DISTANCE;
    }

    @Override
    String meaning(int exceptionCode) {
        return switch (exceptionCode) {
            case 1 -> "wrong register";
            case 2 -> "wrong value";
            default -> "not a code that its manual lists";
        };
    }

    @Override
    List<Integer> commandRegisters() {
        return List.of(SAVE, FACTORY_RESET);
    }

    @Override
    int writeFunction(int registers) {
        return Request.WRITE_SINGLE_REGISTER;
    }

    @Override
    void check(List<Setting> settings, int address, boolean modbusTcp) {
        if (address == 0 && Setting.find(settings, BAUD_RATE).isPresent()) {
            throw new IllegalArgumentException(
                    "A broadcast is not confirmed, so a sensor could save half a baud rate and be lost. Write baudRate to each address in turn.");
        }
    }

    @Override
    void write(Writer writer, List<Setting> settings) {
        writer.needsSave();
        settings.forEach(writer::put);
        saveWhole(writer);
    }

    @Override
    Consumer<Writer> save() {
        return LcRsDialect::saveWhole;
    }

    @Override
    Consumer<Writer> factoryReset() {
        return writer -> {
            writer.needsSave();
            writer.command("factoryReset", FACTORY_RESET);
            writer.save(SAVE);
            writer.restartRequired();
        };
    }

    /** An earlier write may have been cut off between the two halves of a baud rate. */
    private static void saveWhole(Writer writer) {
        Point baudRate = Profiles.builtIn("lc-rs").point(BAUD_RATE);
        if (!writer.isBroadcast()
                && baudRate.encoding().decode(writer.read(Span.of(baudRate))).error() != null) {
            throw writer.fail(
                    "The sensor holds half a baud rate, which saving would make permanent. Write baudRate again, or power-cycle it.",
                    null);
        }
        writer.save(SAVE);
        writer.restartRequired();
    }

    @Override
    List<Signature> signatures() {
        return List.of(new Signature(
                List.of("lc-rs"),
                List.of(
                        new Signature.Clue(
                                Signature.HOLDING_PROBE,
                                reply -> reply == null
                                        || (reply instanceof Reply.Refused refused && refused.sevenBytes())),
                        Signature.has(
                                SETTINGS,
                                data -> data.values().get(0) <= 1
                                        && data.values().get(1) >= 2400
                                        && data.values().get(4) <= 1))));
    }
}
