package io.github.ldsmodbus.internal.consumer;

import io.github.ldsmodbus.internal.endpoint.Replaceable;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.PollingConsumerSupport;
import org.jspecify.annotations.Nullable;

/** Passes each read to the consumer for the site as it is now. */
public final class SiteOnDemandConsumer extends PollingConsumerSupport {
    private final Replaceable<?, OnDemandConsumer> consumer;

    public SiteOnDemandConsumer(Endpoint endpoint, Replaceable<?, OnDemandConsumer> consumer) {
        super(endpoint);
        this.consumer = consumer;
    }

    @Override
    protected void doStart() {
        consumer.start();
    }

    @Override
    protected void doStop() {
        consumer.stop();
    }

    @Override
    public @Nullable Exchange receive() {
        return consumer.current().receive();
    }

    @Override
    public @Nullable Exchange receiveNoWait() {
        return consumer.current().receiveNoWait();
    }

    @Override
    public @Nullable Exchange receive(long timeout) {
        return consumer.current().receive(timeout);
    }
}
