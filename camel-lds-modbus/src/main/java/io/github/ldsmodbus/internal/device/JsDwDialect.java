package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The JS-DW locating leak transmitter. */
final class JsDwDialect extends Dialect {
    private static final int SAVE = 0xFFFF;
    private static final Span OWN_ADDRESS = new Span(Table.HOLDING, 0, 1);

    @Override
    Request.Read addressQuery() {
        return new Span(Table.HOLDING, 22, 2).read(0);
    }

    @Override
    boolean isBroadcast(int address) {
        return false;
    }

    @Override
    int writeFunction(int registers) {
        return Request.WRITE_SINGLE_REGISTER;
    }

    @Override
    void check(List<Setting> settings, int address, boolean modbusTcp) {
        if (modbusTcp && Setting.find(settings, ADDRESS).isPresent()) {
            throw new IllegalArgumentException(
                    "A JS-DW answers an address change from its new address, which" + Device.NEEDS_RTU);
        }
    }

    @Override
    void write(Writer writer, List<Setting> settings) {
        writer.needsSave();
        List<Setting> line = settings.stream().filter(Setting::movesLine).toList();
        List<Setting> plain = Setting.without(settings, ADDRESS, BAUD_RATE, PARITY);
        plain.forEach(writer::put);
        Optional<Setting> address = Setting.find(settings, ADDRESS);
        address.ifPresent(to -> new AddressChange(writer, OWN_ADDRESS)
                .run(
                        new Request.WriteSingle(
                                writer.address(), Request.WRITE_SINGLE_REGISTER, 0, to.code(), to.code()),
                        to.code()));
        if (address.isPresent() || !plain.isEmpty()) {
            writer.save(SAVE);
        }
        if (!line.isEmpty()) {
            line.forEach(setting -> writer.putLineSettings(writer.registersOf(setting), List.of(setting)));
            writer.save(SAVE);
            writer.followLineSettings(line);
        }
    }

    @Override
    Consumer<Writer> save() {
        return writer -> writer.save(SAVE);
    }

    @Override
    List<Signature> signatures() {
        return List.of(new Signature(
                List.of("js-dw"),
                List.of(
                        Signature.has(Signature.HOLDING_PROBE),
                        Signature.has(
                                new Span(Table.HOLDING, 0, 4),
                                data -> data.values().get(0) == data.address()
                                        && data.values().get(2) <= 2
                                        && data.values().get(3) <= 1),
                        Signature.has(new Span(Table.INPUT, 0, 2)),
                        Signature.has(
                                new Span(Table.HOLDING, 32, 3),
                                data -> data.values().stream().allMatch(flag -> flag <= 1)))));
    }
}
