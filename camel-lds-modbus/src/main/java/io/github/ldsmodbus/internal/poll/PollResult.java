package io.github.ldsmodbus.internal.poll;

import io.github.ldsmodbus.LdsModbusException;
import io.github.ldsmodbus.Reading;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of one poll of one device.
 *
 * @param reading all null if the poll failed
 * @param failure why the device gave nothing, or null if it answered
 * @param tried false if the line was not used: the device has backed off, or the port waits to be reopened
 * @param lineAnswered whether anything on the line has answered since it was last down
 */
public record PollResult(Reading reading, @Nullable LdsModbusException failure, boolean tried, boolean lineAnswered) {

    /** For one who knows of this device alone. */
    public PollResult(Reading reading, @Nullable LdsModbusException failure, boolean tried) {
        this(reading, failure, tried, failure == null);
    }

    /** This result as a site gives it. */
    public PollResult named(String name, Map<String, String> tags) {
        return new PollResult(reading.named(name, tags), failure, tried, lineAnswered);
    }
}
