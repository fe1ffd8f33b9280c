package io.github.ldsmodbus.internal.transport;

import java.util.Arrays;

/** An RTU reply is taken as it came if its CRC holds. Marks come out of it only if that makes the CRC hold. */
final class RtuShape implements ReplyShape {

    /** Each way to read the bytes is one more chance for damage to pass the CRC, so few are tried. */
    private static final int MOST_WAYS = 8;

    @Override
    public boolean isChecked() {
        return true;
    }

    @Override
    public Verdict judge(byte[] request, byte[] bytes, Marks marks, boolean inPieces) {
        if (request.length < 8 || bytes[0] != request[0]) {
            return Open.NO_REPLY;
        }
        Marks.Match echo = Marks.match(request, bytes, 0, bytes.length);
        if (echo == Marks.Match.WHOLE) {
            return new Whole(request, request.length, 0);
        }
        Verdict asItCame = new Search(request, bytes, marks, false).from(0, 0);
        if (echo == Marks.Match.BEGUN) {
            // An echo that passed in pieces would be noise, and could be learnt as part of a heartbeat.
            return either(asItCame, Open.UNFINISHED);
        }
        return asItCame == Open.NO_REPLY || (asItCame == Open.UNFINISHED && bytes.length > 1)
                ? either(asItCame, new Search(request, bytes, marks, true).from(0, 0))
                : asItCame;
    }

    private static Verdict either(Verdict first, Verdict second) {
        return first instanceof Whole || second == Open.NO_REPLY ? first : second;
    }

    static boolean crcHolds(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) * 0xA001);
            }
        }
        return crc == 0;
    }

    /** Reads each mark first as the gateway's, and then as data. */
    private static final class Search {
        private final byte[] request;
        private final byte[] bytes;
        private final Marks marks;
        private final byte[] frame = new byte[260];
        private int ways;

        Search(byte[] request, byte[] bytes, Marks marks, boolean cuts) {
            this.request = request;
            this.bytes = bytes;
            this.marks = marks;
            this.ways = cuts ? MOST_WAYS : 0;
        }

        Verdict from(int start, int filled) {
            Verdict best = Open.NO_REPLY;
            int length = filled;
            for (int at = start; at < bytes.length; at++) {
                if (length > 0 && ways > 0) {
                    int mark = marks.lengthAt(bytes, at, bytes.length);
                    if (mark > 0) {
                        ways--;
                        best = either(best, from(at + mark, length));
                    } else if (marks.hasBegun(bytes, at, bytes.length)) {
                        best = either(best, Open.UNFINISHED);
                    }
                }
                frame[length++] = bytes[at];
                int whole = wholeLength(length);
                if (whole == 0) {
                    return best;
                }
                if (length == whole) {
                    return crcHolds(frame, length)
                            ? either(best, new Whole(Arrays.copyOf(frame, length), at + 1, 0))
                            : best;
                }
            }
            return either(best, Open.UNFINISHED);
        }

        /** The length of a reply that begins as the frame does, or the least that it can be. 0 if none does. */
        private int wholeLength(int known) {
            if (known < 2 || frame[1] == (byte) (request[1] | 0x80)) {
                return 5;
            }
            int quantity = (request[4] & 0xFF) << 8 | (request[5] & 0xFF);
            int count = request[1] <= 2 ? (quantity + 7) / 8 : 2 * quantity;
            return switch (frame[1] == request[1] ? request[1] : 0) {
                case 1, 2, 3, 4 -> count <= 255 && (known < 3 || (frame[2] & 0xFF) == count) ? 5 + count : 0;
                case 5, 6, 15, 16 -> 8;
                default -> 0;
            };
        }
    }
}
