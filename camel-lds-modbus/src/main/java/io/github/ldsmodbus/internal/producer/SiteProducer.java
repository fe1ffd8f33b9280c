package io.github.ldsmodbus.internal.producer;

import io.github.ldsmodbus.internal.endpoint.Replaceable;
import org.apache.camel.AsyncCallback;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultAsyncProducer;

/** Passes each message to the producer for the site as it is now. */
public final class SiteProducer extends DefaultAsyncProducer {
    private final Replaceable<?, ? extends Producer> producer;

    public SiteProducer(Endpoint endpoint, Replaceable<?, ? extends Producer> producer) {
        super(endpoint);
        this.producer = producer;
    }

    @Override
    protected void doStart() {
        producer.start();
    }

    @Override
    protected void doStop() {
        producer.stop();
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        try {
            Producer current = producer.current();
            if (current instanceof AsyncProducer async) {
                return async.process(exchange, callback);
            }
            current.process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        callback.done(true);
        return true;
    }
}
