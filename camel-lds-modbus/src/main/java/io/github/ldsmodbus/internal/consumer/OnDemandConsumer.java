package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.endpoint.LinePool;
import io.github.ldsmodbus.internal.endpoint.LineResources;
import io.github.ldsmodbus.internal.endpoint.ReadingMessages;
import io.github.ldsmodbus.internal.instrument.Target;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.poll.Poller;
import io.github.ldsmodbus.internal.poll.Selection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.PollingConsumerSupport;
import org.jspecify.annotations.Nullable;

/** Reads a device when asked, for {@code pollEnrich} and a consumer template. Camel's stock one hands out old exchanges. */
public final class OnDemandConsumer extends PollingConsumerSupport {
    private final LinePool lines;
    private final EndpointOptions options;
    private final Selection selection;
    private volatile @Nullable LineResources resources;

    public OnDemandConsumer(Endpoint endpoint, LinePool lines, EndpointOptions options) {
        super(endpoint);
        this.lines = lines;
        this.options = options;
        options.emit().checkOnDemand();
        this.selection = options.selection();
        if (options.device().addresses().size() > 1 || options.passive()) {
            throw new IllegalArgumentException(
                    "A read on demand asks one device, so it takes one address and not passive=true. Split the message for several.");
        }
    }

    @Override
    protected void doStart() {
        resources = lines.acquireOnDemand(options.line(), List.of(options.device()));
    }

    @Override
    protected void doStop() {
        LineResources ending = resources;
        if (ending != null) {
            ending.close();
        }
    }

    @Override
    public @Nullable Exchange receive() {
        return receive(Long.MAX_VALUE);
    }

    /** No reading is ever waiting, and always giving null would be a silent failure. */
    @Override
    public @Nullable Exchange receiveNoWait() {
        return receive();
    }

    @Override
    public @Nullable Exchange receive(long timeout) {
        LineClient client =
                requireNonNull(resources, "The consumer has not been started").client();
        Exchange exchange = getEndpoint().createExchange();
        int address = options.device().addresses().get(0);
        CompletableFuture<PollResult> read = Poller.readOnce(client, selection, address);
        try {
            ReadingMessages.answer(exchange, read.get(timeout, MILLISECONDS), options);
        } catch (TimeoutException e) {
            if (!client.line().device(address).isSilent()) {
                return null;
            }
            // The read was still trying other requests, and an empty body would hide what it has found.
            Target target = new Target(client, options.device().type(), address);
            exchange.setException(target.noReplyWithin(timeout));
        } catch (ExecutionException e) {
            exchange.setException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            exchange.setException(e);
        } finally {
            read.cancel(false);
        }
        return exchange;
    }
}
