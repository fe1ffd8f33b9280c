package io.github.ldsmodbus.internal.protocol;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes of one whole frame, compared by content. */
public final class Frame {

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private final byte[] bytes;

    Frame(byte[] source, int start, int length) {
        this.bytes = Arrays.copyOfRange(source, start, start + length);
    }

    /** The address of an RTU frame. */
    public int address() {
        return bytes[0] & 0xFF;
    }

    public int length() {
        return bytes.length;
    }

    /** The registers, if this is an RTU reply to function 3; otherwise none. */
    public List<Integer> holdingRegisters() {
        return bytes[1] == Request.READ_HOLDING_REGISTERS ? Pdu.unpackRegisters(bytes) : List.of();
    }

    byte[] bytes() {
        return bytes;
    }

    /** The transaction id of a Modbus TCP frame. */
    public int transactionId() {
        return (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    }

    /** The unit id of a Modbus TCP frame. */
    public int unit() {
        return bytes[MbapFraming.HEADER] & 0xFF;
    }

    /** Whether this Modbus TCP frame is a gateway's word that a device did not answer: exception 0x0A or 0x0B. */
    public boolean reportsSilence() {
        return bytes[MbapFraming.HEADER + 1] < 0
                && new Reply.Refused(unit(), bytes[MbapFraming.HEADER + 2], false).fromGateway();
    }

    /** Whether these are the bytes of that frame, but for two that are wrong or missing. Two sound frames differ in more. */
    public boolean isDamaged(Frame sound) {
        int missing = sound.length() - length();
        int faults = missing;
        for (int i = 0; missing >= 0 && i < bytes.length; i++) {
            faults += bytes[i] == sound.bytes[i] || bytes[i] == sound.bytes[i + missing] ? 0 : 1;
        }
        return missing >= 0 && faults <= 2;
    }

    /** Bytes as manuals print them. */
    public static String hex(byte[] bytes, int length) {
        return HEX.formatHex(bytes, 0, length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frame frame && Arrays.equals(bytes, frame.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return hex(bytes, bytes.length);
    }
}
