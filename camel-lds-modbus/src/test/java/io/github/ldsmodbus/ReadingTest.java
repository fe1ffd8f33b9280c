package io.github.ldsmodbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadingTest {
    private final Reading reading = new Reading(
            Instant.parse("2026-12-18T09:30:00Z"),
            "COM3",
            "meter",
            7,
            Reading.OK,
            null,
            List.of(
                    new Sample("small", 0.0001, "m", null),
                    new Sample("large", 12345678.5, null, null),
                    new Sample("count", 3, null, null),
                    new Sample("alarm", true, null, null),
                    new Sample("unit", "C", null, null),
                    new Sample("none", null, null, null)));

    @Test
    void itsJsonHasMillisecondsAndNoExponents() {
        assertThat(reading.toString())
                .isEqualTo(
                        "{\"time\":\"2026-12-18T09:30:00.000Z\",\"port\":\"COM3\",\"device\":\"meter\",\"address\":7,\"status\":\"ok\",\"error\":null,"
                                + "\"small\":0.0001,\"large\":12345678.5,\"count\":3,\"alarm\":true,\"unit\":\"C\",\"none\":null}");
    }

    @Test
    void accessorsAreTypedAndRefuseAMisspeltName() {
        assertThat(Arrays.asList(
                        reading.getDouble("count"),
                        reading.getLong("count"),
                        reading.getBoolean("alarm"),
                        reading.getString("unit"),
                        reading.getDouble("none")))
                .containsExactly(3.0, 3L, true, "C", null);
        assertThatThrownBy(() -> reading.getBoolean("alram")).hasMessageContaining("no 'alram'");
        assertThatThrownBy(() -> reading.getBoolean("count")).hasMessageContaining("not a Boolean");
        assertThatThrownBy(() -> reading.getLong("large")).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void itCannotBeChanged() {
        assertThatThrownBy(() -> reading.put("alarm", false)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> reading.remove("alarm")).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> reading.entrySet().iterator().next().setValue(1))
                .isInstanceOf(UnsupportedOperationException.class);
    }
}
