package io.github.ldsmodbus.camel;

import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.internal.profile.Choices;
import io.github.ldsmodbus.internal.profile.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.spi.UriParam;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.ScheduledPollEndpoint;

/** Checks the URI parameters that Camel would bind without a word: it takes {@code 2x} for the number 0. */
final class Parameters {
    private static final List<String> NUMBERS = List.of("baudRate", "stopBits", "maxRegisters");
    private static final List<String> DELAYS = List.of("delay", "initialDelay");

    private Parameters() {}

    static void normalise(Map<String, Object> parameters) {
        parameters.replaceAll((name, value) -> Options.parse(name, value, given -> checked(name, given)));
    }

    private static Object checked(String name, Object value) {
        if (value instanceof List<?>) {
            throw new IllegalArgumentException(
                    "it is given more than once. Keep one; a list of addresses or points takes commas.");
        }
        if (!(value instanceof String text) || text.startsWith("#") || text.matches("-?\\d+")) {
            return value;
        }
        if (NUMBERS.stream().anyMatch(name::equalsIgnoreCase)) {
            return Numbers.whole(text).toString();
        }
        return DELAYS.stream().anyMatch(name::equalsIgnoreCase)
                ? Long.toString(Durations.parse(text).toMillis())
                : value;
    }

    /** What is wrong with parameters that no option took. */
    static String unknown(Set<String> names) {
        // Our own first, then those that Camel gives every polling endpoint.
        List<String> options = Stream.<Class<?>>of(
                        LdsModbusDeviceConfiguration.class,
                        LdsModbusConfiguration.class,
                        ScheduledPollEndpoint.class,
                        DefaultEndpoint.class)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> field.isAnnotationPresent(UriParam.class))
                .map(field -> field.getName())
                .toList();
        return names.stream()
                .map(name -> Choices.unknown("option", name, options))
                .collect(joining(" "));
    }
}
