package io.github.ldsmodbus.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.ghgande.j2mod.modbus.msg.ModbusMessageImpl;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Frames from sources other than our encoder: printed hex, and j2mod. */
final class Bytes {

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    /** The manual's sample, with the one {@code FFFF03} that its print lost. */
    static final String SWP_SAMPLE = "@01RD0114" + "FA8000".repeat(3) + "F98000" + "FA8000".repeat(2)
            + "F98000".repeat(3) + "FFFF03".repeat(7) + "0100FF0100001F\r";

    private Bytes() {}

    /** Parses hex. A last word {@code CRC} stands for the checksum, as j2mod computes it. */
    static byte[] hex(String text) {
        return text.endsWith(" CRC") ? withCrc(HEX.parseHex(text, 0, text.length() - 4)) : HEX.parseHex(text);
    }

    static String hex(byte[] bytes) {
        return HEX.formatHex(bytes);
    }

    static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] flip(byte[] frame, int bit) {
        byte[] damaged = frame.clone();
        damaged[bit / 8] ^= (byte) (1 << (bit % 8));
        return damaged;
    }

    static byte[] rtu(int address, ModbusMessageImpl message) {
        message.setHeadless();
        return withCrc(write(address, message));
    }

    static byte[] mbap(int transaction, int address, ModbusMessageImpl message) {
        message.setHeadless(false);
        message.setTransactionID(transaction);
        return write(address, message);
    }

    private static byte[] write(int address, ModbusMessageImpl message) {
        message.setUnitID(address);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            message.writeTo(new DataOutputStream(out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static byte[] withCrc(byte[] body) {
        int[] crc = ModbusUtil.calculateCRC(body, 0, body.length);
        return join(body, new byte[] {(byte) crc[0], (byte) crc[1]});
    }
}
