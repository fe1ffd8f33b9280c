package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Decoded;
import io.github.ldsmodbus.internal.profile.Point;
import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Request;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** The SWP 16-channel scanner, in Modbus or in its maker's ASCII protocol. */
final class SwpDialect extends Dialect {
    /** What one ASCII reply holds. */
    private static final Span EVERYTHING = new Span(Table.HOLDING, 1, 0x24);

    private static final int MOST_PLACES = 3;

    private final boolean ascii;
    private final Negatives negatives;

    SwpDialect(boolean ascii, Negatives negatives) {
        this.ascii = ascii;
        this.negatives = negatives;
    }

    @Override
    Span widen(Span span) {
        if (ascii && !EVERYTHING.contains(span)) {
            throw new IllegalArgumentException(
                    "protocol=swp carries " + EVERYTHING + " only, not " + span + ". Use protocol=modbus.");
        }
        return ascii ? EVERYTHING : span;
    }

    @Override
    Request read(int address, Span widened) {
        return ascii ? new Request.SwpRead(address) : widened.read(address);
    }

    @Override
    boolean readsAreStandard() {
        return !ascii;
    }

    @Override
    boolean isBroadcast(int address) {
        return false;
    }

    @Override
    Decoded decodeCustom(Point point, List<Integer> registers) {
        int word = registers.get(0);
        int places = registers.get(registers.size() - 1);
        if (word == 0xFFFF && places == MOST_PLACES) {
            return Decoded.NO_DATA;
        }
        if (places > MOST_PLACES) {
            return Decoded.failed(places + " decimal places do not fit a four-digit display");
        }
        return point.encoding().fraction(BigDecimal.valueOf(negatives.decode(word), places));
    }

    @Override
    List<Signature> signatures() {
        return List.of(new Signature(
                List.of("swp-led16"),
                List.of(
                        Signature.has(Signature.HOLDING_PROBE),
                        Signature.lacks(Signature.INPUT_PROBE),
                        Signature.has(EVERYTHING, data -> isPlausible(data.values())),
                        Signature.lacks(new Span(Table.HOLDING, 1000, 1)))));
    }

    private static boolean isPlausible(List<Integer> values) {
        return IntStream.rangeClosed(1, 16).allMatch(channel -> values.get(2 * channel + 1) <= MOST_PLACES)
                && values.subList(0x22, 0x24).stream().allMatch(alarm -> alarm <= 2)
                && values.stream().anyMatch(word -> word != 0);
    }
}
