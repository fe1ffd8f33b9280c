package io.github.ldsmodbus.examples.kafkapostgres;

import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the first failed attempt at a delivery and then every sixtieth, so that a long outage is seen but not a flood. */
public final class OutageLog implements Processor {
    private static final Logger LOG = LoggerFactory.getLogger(OutageLog.class);

    private final String message;

    public OutageLog(String message) {
        this.message = message;
    }

    @Override
    public void process(Exchange exchange) {
        int attempt = exchange.getMessage().getHeader(Exchange.REDELIVERY_COUNTER, 1, Integer.class);
        if (attempt % 60 == 1) {
            LOG.warn("{} Attempt {}: {}", message, attempt, causeOf(exchange.getException()));
        }
    }

    static String causeOf(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return causeOf(cause);
        }
        return failure.getClass().getSimpleName() + ": " + failure.getMessage();
    }
}
