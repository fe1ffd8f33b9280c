package io.github.ldsmodbus.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SWP scanner's own protocol: {@code @}, address, command and data in hex, an XOR of those characters, CR. */
final class SwpAscii {

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int CHANNELS = 16;
    private static final int NAMED_BYTES = 2 + 3 * CHANNELS + 2;
    private static final int PREFIX = "@01RD".length();
    private static final int SUFFIX = "1F\r".length();

    private SwpAscii() {}

    static byte[] encode(int address) {
        String start = start(address);
        return (start + checksum(start) + "\r").getBytes(US_ASCII);
    }

    /** The manual's sample has four bytes more than its table names, so both lengths are replies. */
    static List<ReplyForm> replies(int address) {
        byte[] prefix = start(address).getBytes(US_ASCII);
        return Stream.of(NAMED_BYTES + 4, NAMED_BYTES)
                .map(size -> new ReplyForm(prefix, PREFIX + 2 * size + SUFFIX, frame -> decode(address, frame)))
                .toList();
    }

    private static @Nullable Reply decode(int address, byte[] frame) {
        String text = new String(frame, US_ASCII);
        String checked = text.substring(0, text.length() - SUFFIX);
        String hex = checked.substring(PREFIX);
        if (!text.equals(checked + checksum(checked) + "\r") || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            return null;
        }
        ByteBuffer data = ByteBuffer.wrap(HEX.parseHex(hex));
        List<Integer> registers = new ArrayList<>(List.of(next(data), next(data)));
        for (int channel = 0; channel < CHANNELS; channel++) {
            registers.add(next(data) | next(data) << 8);
            registers.add(next(data));
        }
        registers.add(next(data));
        registers.add(next(data));
        return new Reply.Data(address, List.copyOf(registers));
    }

    private static int next(ByteBuffer data) {
        return data.get() & 0xFF;
    }

    private static String start(int address) {
        return "@" + HEX.toHexDigits((byte) address) + "RD";
    }

    private static String checksum(String text) {
        return HEX.toHexDigits((byte) text.chars().skip(1).reduce(0, (a, b) -> a ^ b));
    }
}
