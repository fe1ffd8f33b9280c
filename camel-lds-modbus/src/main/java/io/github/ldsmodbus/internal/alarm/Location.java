package io.github.ldsmodbus.internal.alarm;

import io.github.ldsmodbus.Sample;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A distance along a cable, as its point gave it. */
record Location(Number distance, @Nullable String unit) {
    private static final BigDecimal LONGEST_CABLE = new BigDecimal(1500);

    static @Nullable Location of(@Nullable Sample sample) {
        return sample != null && sample.value() instanceof Number number && Double.isFinite(number.doubleValue())
                ? new Location(number, sample.unit())
                : null;
    }

    // Decimal, because in binary 2.2 - 1.2 is more than 1.
    BigDecimal decimal() {
        return new BigDecimal(distance.toString());
    }

    private BigDecimal metres() {
        String metresPerUnit = switch (unit == null ? "m" : unit) {
            case "ft" -> "0.3048";
            case "cm" -> "0.01";
            case "mm" -> "0.001";
            case "km" -> "1000";
            default -> "1";
        };
        return decimal().multiply(new BigDecimal(metresPerUnit));
    }

    boolean isOverAMetreFrom(Location other) {
        return metres().subtract(other.metres()).abs().compareTo(BigDecimal.ONE) > 0;
    }

    /** A cable that ends nowhere, or at 0, is of unknown length. */
    boolean liesOnCable(@Nullable Location end) {
        BigDecimal length = end == null || end.metres().signum() <= 0 ? LONGEST_CABLE : end.metres();
        return metres().signum() >= 0 && metres().compareTo(length) <= 0;
    }

    @Nullable
    String zone(List<Zone> zones) {
        BigDecimal at = decimal();
        return zones.stream()
                .filter(zone -> zone.from().compareTo(at) <= 0 && at.compareTo(zone.to()) < 0)
                .map(Zone::name)
                .findFirst()
                .orElse(null);
    }
}
