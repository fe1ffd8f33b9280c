package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.profile.Profile;
import io.github.ldsmodbus.internal.profile.Quirks;
import io.github.ldsmodbus.internal.profile.ValueType;
import java.util.List;

/** A kind of instrument: its profile, and the dialect that it speaks. */
public final class Device {
    static final String NEEDS_RTU =
            " is not standard Modbus, so a Modbus TCP gateway cannot carry it. Put the gateway in transparent mode and use rtu-tcp://, or use a serial port.";

    final Profile profile;
    final Dialect dialect;

    /**
     * Pairs a profile with its dialect.
     *
     * @param ascii whether to speak the SWP scanner's own protocol
     */
    public Device(Profile profile, boolean ascii, Negatives negatives) {
        if (profile.quirks() != Quirks.SWP && (ascii || negatives != Negatives.AUTO)) {
            throw new IllegalArgumentException(
                    "The options protocol=swp and negatives are for swp-led16, not for " + profile.name() + ".");
        }
        this.profile = profile;
        this.dialect = dialect(profile.quirks(), ascii, negatives);
    }

    static Dialect dialect(Quirks quirks, boolean ascii, Negatives negatives) {
        return switch (quirks) {
            case NONE -> new Dialect();
            case LDS -> new LdsDialect();
            case JS_DW -> new JsDwDialect();
            case LC_RS -> new LcRsDialect();
            case SWP -> new SwpDialect(ascii, negatives);
            case LQT -> new LqtDialect();
        };
    }

    public Profile profile() {
        return profile;
    }

    /** Refuses an address that this device cannot have, or a line that cannot carry its reads. */
    public void checkReadable(int address, boolean modbusTcp) {
        if (modbusTcp && !dialect.readsAreStandard()) {
            throw new IllegalArgumentException("protocol=swp" + NEEDS_RTU);
        }
        if (!modbusTcp && (address < 1 || address > profile.maxAddress())) {
            throw new IllegalArgumentException("address " + address + " is outside 1 to " + profile.maxAddress()
                    + ", the range of " + profile.name() + "."
                    + (dialect.isBroadcast(address) ? " It is a broadcast, which can only be written to." : ""));
        }
    }

    /** Whether a write to this address reaches many devices. A device on Ethernet may have unit id 0 as its own. */
    public boolean isBroadcast(int address, boolean modbusTcp) {
        return dialect.isBroadcast(address) && !(modbusTcp && profile.quirks() == Quirks.NONE);
    }

    /** A read that the device should answer. */
    Span anySpan() {
        return profile.points().values().stream()
                .filter(point -> point.access().readable())
                .findFirst()
                .map(Span::of)
                .orElse(Signature.HOLDING_PROBE);
    }

    Decoded decode(Point point, List<Integer> registers) {
        return point.encoding().type() == ValueType.CUSTOM
                ? dialect.decodeCustom(point, registers)
                : point.encoding().decode(registers);
    }
}
