package io.github.ldsmodbus.internal.endpoint;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Puts readings and alarm events into Camel's messages. */
public final class ReadingMessages {
    private ReadingMessages() {}

    public static void fill(Message message, Reading reading) {
        message.setBody(reading);
        setHeader(message, Headers.NAME, reading.name());
        message.setHeader(Headers.PORT, reading.port());
        message.setHeader(Headers.DEVICE, reading.device());
        message.setHeader(Headers.ADDRESS, reading.address());
        message.setHeader(Headers.STATUS, reading.status());
    }

    public static void fill(Message message, AlarmEvent event) {
        message.setBody(event);
        setHeader(message, Headers.NAME, event.get("name"));
        setHeader(message, Headers.PORT, event.get("port"));
        setHeader(message, Headers.DEVICE, event.get("device"));
        setHeader(message, Headers.ADDRESS, event.get("address"));
    }

    /** A message that is being enriched must not keep the name of another device. */
    private static void setHeader(Message message, String name, @Nullable Object value) {
        if (value == null) {
            message.removeHeader(name);
        } else {
            message.setHeader(name, value);
        }
    }

    /** Gives an exchange the reading that it asked for, or the failure. */
    public static void answer(Exchange exchange, PollResult result, EndpointOptions options) {
        String name = options.name();
        if (options.emit().sends(result)) {
            fill(
                    exchange.getMessage(),
                    name == null ? result.reading() : result.reading().named(name, options.tags()));
        } else {
            exchange.setException(result.failure());
        }
    }
}
