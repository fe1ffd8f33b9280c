package io.github.ldsmodbus.internal.profile;

/** What a point's registers hold. */
public enum ValueType {
    BOOL(1),
    INT16(1),
    UINT16(1),
    INT32(2),
    UINT32(2),
    INT64(4),
    UINT64(4),
    FLOAT32(2),
    FLOAT64(4),
    BCD(1),
    BCD16(1),
    BCD32(2),
    STRING(1),
    /** Decoded by the class that the profile's quirks name. */
    CUSTOM(1);

    final int registers;

    ValueType(int registers) {
        this.registers = registers;
    }

    boolean takesLength() {
        return this == BOOL || this == BCD || this == STRING || this == CUSTOM;
    }

    boolean isSigned() {
        return this == INT16 || this == INT32 || this == INT64;
    }

    boolean isBinaryInteger() {
        return isSigned() || this == UINT16 || this == UINT32 || this == UINT64;
    }

    boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    boolean isBcd() {
        return this == BCD || this == BCD16 || this == BCD32;
    }
}
