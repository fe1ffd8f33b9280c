package io.github.ldsmodbus.examples.benchmark;

/** RTU frames, written apart from the component's so that one mistake cannot hide on both sides. */
final class Frames {

    static final int READ_HOLDING = 3;
    static final int READ_INPUT = 4;
    static final int WRITE = 6;

    private Frames() {}

    static byte[] request(int address, int function, int register, int operand) {
        return sealed(address, function, register >> 8, register, operand >> 8, operand);
    }

    static byte[] reply(int address, int function, int value) {
        return sealed(address, function, 2, value >> 8, value);
    }

    static boolean isIntact(byte[] frame) {
        return crc(frame, frame.length) == 0;
    }

    static int word(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    private static byte[] sealed(int... bytes) {
        byte[] frame = new byte[bytes.length + 2];
        for (int i = 0; i < bytes.length; i++) {
            frame[i] = (byte) bytes[i];
        }
        int crc = crc(frame, bytes.length);
        frame[bytes.length] = (byte) crc;
        frame[bytes.length + 1] = (byte) (crc >> 8);
        return frame;
    }

    private static int crc(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int bit = 0; bit < 8 * length; bit++) {
            int carry = (crc ^ (bytes[bit / 8] >> (bit % 8))) & 1;
            crc = (crc >> 1) ^ (carry * 0xA001);
        }
        return crc;
    }
}
