package io.github.ldsmodbus.internal.protocol;

import java.util.List;

/** Frames as a serial line carries them. */
final class RtuFraming extends Framing {

    @Override
    byte[] encode(Request request) {
        return request instanceof Request.SwpRead
                ? SwpAscii.encode(request.address())
                : Crc16.append(Pdu.encode(request));
    }

    @Override
    List<ReplyForm> replies(Request request) {
        if (request instanceof Request.SwpRead) {
            return SwpAscii.replies(request.address());
        }
        List<ReplyForm> forms = Pdu.replies(request);
        forms.replaceAll(form -> form.withCrc(request.isRead() && request.address() == 0));
        return forms;
    }

    @Override
    int otherFrame(byte[] bytes, int start, int end) {
        int available = end - start;
        int length = available < 3 ? 5 : replyLength(bytes[start + 1] & 0xFF, bytes[start + 2] & 0xFF);
        if (length == NONE) {
            return NONE;
        }
        if (available >= length) {
            return Crc16.holds(bytes, start, length) ? length : NONE;
        }
        // A line that switches direction often reads as 00, and no device answers from that address.
        return bytes[start] == 0 ? NONE : UNDECIDED;
    }

    private static int replyLength(int function, int byteCount) {
        return switch (function) {
            case 1, 2, 3, 4 -> 5 + byteCount;
            case 5, 6, 15, 16 -> 8;
            case 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x8F, 0x90 -> 5;
            default -> NONE;
        };
    }
}
