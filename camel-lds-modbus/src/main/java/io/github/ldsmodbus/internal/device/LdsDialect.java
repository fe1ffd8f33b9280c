package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.List;

/** The LDS leak controllers. */
final class LdsDialect extends Dialect {
    private static final int EVERY_LDS = 0xFF;
    private static final Span ALARMS = Signature.INPUT_PROBE;

    @Override
    boolean isBroadcast(int address) {
        return address == EVERY_LDS;
    }

    @Override
    boolean echoesWholeFrame() {
        return true;
    }

    @Override
    void check(List<Setting> settings, int address, boolean modbusTcp) {
        if (address == EVERY_LDS && !settings.stream().allMatch(setting -> setting.is(ADDRESS))) {
            throw new IllegalArgumentException("Address 255 takes busAddress and nothing else.");
        }
        if (modbusTcp && Setting.find(settings, ADDRESS).isPresent()) {
            throw new IllegalArgumentException("An LDS's address change" + Device.NEEDS_RTU);
        }
    }

    @Override
    void write(Writer writer, List<Setting> settings) {
        Setting.without(settings, ADDRESS).forEach(writer::put);
        Setting.find(settings, ADDRESS)
                .ifPresent(address -> new AddressChange(writer, ALARMS)
                        .run(new Request.LdsAddressChange(writer.address(), address.code()), address.code()));
    }

    @Override
    List<Signature> signatures() {
        Signature.Clue alarms = Signature.has(ALARMS);
        Signature.Clue mute = Signature.ignores(new Span(Table.INPUT, 3, 1));
        Span length1 = new Span(Table.INPUT, 0x26, 1);
        Span length2 = new Span(Table.INPUT, 0x34, 1);
        Span distance = new Span(Table.INPUT, 4, 1);
        return List.of(
                new Signature(
                        List.of("lds1000", "lds2000"),
                        List.of(alarms, mute, Signature.has(distance), Signature.has(length2))),
                new Signature(
                        List.of("lds3000", "lds3100"),
                        List.of(alarms, mute, Signature.has(distance), Signature.lacks(length2))),
                new Signature(List.of("lds"), List.of(alarms, mute, Signature.has(length1))));
    }
}
