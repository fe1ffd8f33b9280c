package io.github.ldsmodbus.internal.protocol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One shape that a reply may have. Replies are framed by these, never by silence: USB adapters invent silences. */
final class ReplyForm {

    /** Reads a frame of the right start and length; null if its checksum fails. */
    interface Decoder {
        @Nullable
        Reply decode(byte[] frame);
    }

    private final byte[] prefix;
    private final int length;
    private final Decoder decoder;
    private final boolean anyAddress;

    ReplyForm(byte[] prefix, int length, Decoder decoder) {
        this(prefix, length, decoder, false);
    }

    private ReplyForm(byte[] prefix, int length, Decoder decoder, boolean anyAddress) {
        this.prefix = prefix;
        this.length = length;
        this.decoder = decoder;
        this.anyAddress = anyAddress;
    }

    /** This form with a CRC at its end. */
    ReplyForm withCrc(boolean fromAnyAddress) {
        return new ReplyForm(
                prefix,
                length + 2,
                frame -> Crc16.holds(frame, 0, frame.length) ? decoder.decode(frame) : null,
                fromAnyAddress);
    }

    /** This form behind an MBAP header. */
    ReplyForm withMbap(int transaction) {
        return new ReplyForm(
                MbapFraming.wrap(transaction, length, prefix),
                MbapFraming.HEADER + length,
                frame -> decoder.decode(Arrays.copyOfRange(frame, MbapFraming.HEADER, frame.length)));
    }

    int length() {
        return length;
    }

    /** Whether the bytes from {@code start} to {@code end} begin as this form does, as far as they go. */
    boolean mayStart(byte[] bytes, int start, int end) {
        int skip = anyAddress ? 1 : 0;
        int known = Math.min(prefix.length, end - start);
        return Arrays.equals(prefix, skip, known, bytes, start + skip, start + known);
    }

    @Nullable
    Reply decode(byte[] bytes, int start) {
        return decoder.decode(Arrays.copyOfRange(bytes, start, start + length));
    }

    /** Whether these bytes are a reply of this form with the damage either in its start or behind it, not in both. */
    boolean isDamaged(byte[] bytes, int start) {
        if (mayStart(bytes, start, start + length)) {
            return decode(bytes, start) == null;
        }
        byte[] mended = Arrays.copyOfRange(bytes, start, start + length);
        System.arraycopy(prefix, 0, mended, 0, prefix.length);
        return decoder.decode(mended) != null;
    }
}
