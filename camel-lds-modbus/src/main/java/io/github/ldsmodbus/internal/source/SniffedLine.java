package io.github.ldsmodbus.internal.source;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.bus.LineRegistry;
import io.github.ldsmodbus.internal.endpoint.LinePool;
import io.github.ldsmodbus.internal.endpoint.LineResources;
import io.github.ldsmodbus.internal.instrument.Span;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.option.LineOptions;
import io.github.ldsmodbus.internal.poll.PollResult;
import io.github.ldsmodbus.internal.poll.ReplyDecoder;
import io.github.ldsmodbus.internal.poll.Selection;
import io.github.ldsmodbus.internal.sniff.Overheard;
import io.github.ldsmodbus.internal.sniff.Sniffer;
import io.github.ldsmodbus.internal.sniff.TrafficRows;
import io.github.ldsmodbus.internal.transport.ReceiveOnlyPort;
import io.github.ldsmodbus.sim.internal.OtherMaster;
import io.github.ldsmodbus.sim.internal.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A sniffing consumer's hold on its line, which it opens only for receiving. */
public final class SniffedLine implements Source {

    private final LineResources resources;
    private final Sniffer sniffer;
    private final Consumer<Map<String, @Nullable Object>> outages;
    private @Nullable String logged;
    private @Nullable String sent;

    /** Makes results of what the other master asks of these devices. They come on the line's thread. */
    static SniffedLine ofDevices(
            LinePool lines, EndpointOptions options, Selection selection, Consumer<PollResult> results) {
        return new SniffedLine(options, event -> {}, row -> {}, (resources, sniffer) -> {
            resources.onClose(lines.addDevices(resources.client(), options.line(), options.device()));
            List<OtherMaster.Read> reads = new ArrayList<>();
            for (int address : options.device().addresses()) {
                sniffer.watch(new ReplyDecoder(resources.client(), selection, address), results);
                for (Span span : ReplyDecoder.reads(selection)) {
                    reads.add(new OtherMaster.Read(address, span.table().readFunction(), span.start(), span.count()));
                }
            }
            if (options.line().port().get() instanceof Wire wire) {
                resources.onClose(wire.otherMaster().ask(reads));
            }
        });
    }

    /** Makes a row of each of the other master's exchanges, and of each outage. */
    public static SniffedLine ofTraffic(EndpointOptions options, Consumer<Map<String, @Nullable Object>> rows) {
        return new SniffedLine(options, event -> rows.accept(TrafficRows.of(event)), rows, (resources, sniffer) -> {
            if (options.line().port().get() instanceof Wire wire) {
                resources.onClose(wire.provideAllIfEmpty());
                resources.onClose(wire.otherMaster().ask(OtherMaster.ONE_OF_EACH));
            }
        });
    }

    private SniffedLine(
            EndpointOptions options,
            Consumer<Overheard> events,
            Consumer<Map<String, @Nullable Object>> outages,
            BiConsumer<LineResources, Sniffer> setUp) {
        LineOptions line = options.line();
        LineClient client =
                LineRegistry.SHARED.join(new ReceiveOnlyPort(line.port().get()), line.settings(), line.timing(), true);
        this.resources = new LineResources(client);
        this.outages = outages;
        this.sniffer = new Sniffer(
                line.timing(),
                line.settings().serial(),
                requireNonNull(options.sniff()).staleAfter(),
                () -> client.line().failure(),
                events,
                client.now());
        try {
            setUp.accept(resources, sniffer);
            client.tap(sniffer);
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    @Override
    public LineClient client(String port) {
        return resources.client();
    }

    @Override
    public @Nullable IOException outage(LineClient client) {
        return sniffer.outage();
    }

    @Override
    public void tick() {
        LineClient client = resources.client();
        // The name that it is listened to by may have moved to another adapter.
        client.follow();
        IOException outage = sniffer.outage();
        String why = outage == null ? null : outage.getMessage();
        if (why != null && !why.equals(sent)) {
            outages.accept(TrafficRows.down(why));
        }
        sent = why;
        // A port that fails logs that itself.
        if (client.line().failure() == null && !Objects.equals(why, logged)) {
            logged = why;
            if (why == null) {
                LOG.info("The other master on {} is heard again", client.portName());
            } else {
                LOG.warn("{} is down: {}", client.portName(), why);
            }
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
