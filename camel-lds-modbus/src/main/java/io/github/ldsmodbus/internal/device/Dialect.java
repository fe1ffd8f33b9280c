package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a family of instruments departs from standard Modbus. This class itself is the standard. */
class Dialect {
    /** The built-in profiles' names for the points that decide how a device is reached. */
    static final String ADDRESS = "busAddress";

    static final String BAUD_RATE = "baudRate";
    static final String PARITY = "parity";

    /** The read that fetches a span, which may be a wider one. */
    Span widen(Span span) {
        return span;
    }

    Request read(int address, Span widened) {
        return widened.read(address);
    }

    /** Whether a Modbus TCP gateway can carry the reads. */
    boolean readsAreStandard() {
        return true;
    }

    Decoded decodeCustom(Point point, List<Integer> registers) {
        return Decoded.failed("this device has no custom type");
    }

    /** The point that says how many of the default points exist, or null. */
    @Nullable
    String countPoint() {
        return null;
    }

    /** Whether a default point exists, given the value of the count point. */
    boolean exists(Point point, int count) {
        return true;
    }

    /** What the device sends unasked, or null if it never does. */
    @Nullable
    Span streamed() {
        return null;
    }

    /** The read that any one device answers whatever its address, or null. */
    Request.@Nullable Read addressQuery() {
        return null;
    }

    /** Whether a write to this address reaches every device of this kind. */
    boolean isBroadcast(int address) {
        return address == 0;
    }

    String meaning(int exceptionCode) {
        return switch (exceptionCode) {
            case 1 -> "illegal function";
            case 2 -> "illegal data address";
            case 3 -> "illegal data value";
            case 4 -> "device failure";
            case 5 -> "acknowledged, but not finished";
            case 6 -> "device busy";
            default -> "not a standard code";
        };
    }

    /** Refuses, before anything is sent, a write that this device cannot take at this address or on this line. */
    void check(List<Setting> settings, int address, boolean modbusTcp) {}

    /** The holding registers that start an action when written. They are no points, but only commissioning may touch them. */
    List<Integer> commandRegisters() {
        return List.of();
    }

    /** The function that writes so many registers, unless the point names one. */
    int writeFunction(int registers) {
        return registers == 1 ? Request.WRITE_SINGLE_REGISTER : Request.WRITE_MULTIPLE_REGISTERS;
    }

    /** Whether function 16 may be confirmed by a copy of the whole request. */
    boolean echoesWholeFrame() {
        return false;
    }

    /** Writes the settings, in an order that keeps the device reachable. */
    void write(Writer writer, List<Setting> settings) {
        settings.forEach(writer::put);
    }

    /** The sequence that makes settings last, or null if the device has none. */
    @Nullable
    Consumer<Writer> save() {
        return null;
    }

    /** The sequence that restores the factory's settings, or null. */
    @Nullable
    Consumer<Writer> factoryReset() {
        return null;
    }

    /** How a scan knows the family's models. */
    List<Signature> signatures() {
        return List.of();
    }
}
