package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.consumer.LdsModbusConsumer;
import io.github.ldsmodbus.internal.consumer.OnDemandConsumer;
import io.github.ldsmodbus.internal.consumer.SiteOnDemandConsumer;
import io.github.ldsmodbus.internal.consumer.Trigger;
import io.github.ldsmodbus.internal.endpoint.CamelTlsContext;
import io.github.ldsmodbus.internal.endpoint.Replaceable;
import io.github.ldsmodbus.internal.endpoint.RunningSites;
import io.github.ldsmodbus.internal.endpoint.SiteLoader;
import io.github.ldsmodbus.internal.endpoint.SiteOptions;
import io.github.ldsmodbus.internal.monitor.Board;
import io.github.ldsmodbus.internal.monitor.Status;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.option.Operation;
import io.github.ldsmodbus.internal.option.OptionValues;
import io.github.ldsmodbus.internal.option.ProducerOptions;
import io.github.ldsmodbus.internal.producer.LdsModbusProducer;
import io.github.ldsmodbus.internal.producer.RoutesProducer;
import io.github.ldsmodbus.internal.producer.SiteDescriber;
import io.github.ldsmodbus.internal.producer.SiteProducer;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.Resource;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ScheduledPollEndpoint;
import org.jspecify.annotations.Nullable;

/** Poll and command Modbus RTU leak detectors and other field instruments. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = LdsModbusComponent.SCHEME,
        title = "LDS Modbus",
        syntax = "ldsmodbus:port",
        category = Category.IOT,
        headersClass = LdsModbusConstants.class)
public final class LdsModbusEndpoint extends ScheduledPollEndpoint {
    /** The line: a serial port such as /dev/ttyUSB0 or COM3, rtu-tcp://host:4001, tcp://host:502, tls://host:802, or sim:name. Or a whole site: site:file:site.yaml, site:classpath:site.yaml or site:demo. */
    @UriPath
    @Metadata(required = true)
    private final String port;

    @UriParam
    private final LdsModbusConfiguration configuration;

    @UriParam
    private final LdsModbusDeviceConfiguration deviceConfiguration = new LdsModbusDeviceConfiguration();

    private @Nullable EndpointOptions options;
    private @Nullable SiteLoader site;
    private @Nullable Boolean triggered;

    LdsModbusEndpoint(String uri, LdsModbusComponent component, String port, LdsModbusConfiguration configuration) {
        super(uri, component);
        this.port = port;
        this.configuration = configuration;
    }

    public String getPort() {
        return port;
    }

    public LdsModbusConfiguration getConfiguration() {
        return configuration;
    }

    public LdsModbusDeviceConfiguration getDeviceConfiguration() {
        return deviceConfiguration;
    }

    @Override
    public LdsModbusComponent getComponent() {
        return (LdsModbusComponent) super.getComponent();
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        // With lazyStartProducer, a wrong option would otherwise wait for the first message.
        SiteLoader loader = site();
        if (operation().isAboutRoutes()) {
            // These work while the file has a mistake, since the site then runs as before.
            var unused = aboutRoutes();
        } else if (loader == null) {
            options();
        } else {
            getComponent().sites.load(loader);
        }
    }

    private Operation operation() {
        return ProducerOptions.parse(values()).operation();
    }

    private synchronized EndpointOptions options() {
        if (options == null) {
            options = EndpointOptions.parse(port, values(), this::open);
        }
        return options;
    }

    /** Null for an endpoint on one port. */
    private synchronized @Nullable SiteLoader site() {
        if (site == null && SiteLoader.isSite(port)) {
            site = new SiteLoader(this, port, values(), this::open);
        }
        return site;
    }

    private OptionValues values() {
        return new OptionValues(
                        Map.of(),
                        bean -> CamelTlsContext.of(configuration.getSslContextParameters(), bean, getCamelContext()))
                .with(configuration.values())
                .with(deviceConfiguration.values());
    }

    private @Nullable InputStream open(String location) throws IOException {
        Resource resource = PluginHelper.getResourceLoader(getCamelContext()).resolveResource(location);
        return resource != null && resource.exists() ? resource.getInputStream() : null;
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        SiteLoader loader = site();
        Operation operation = operation();
        if (operation != Operation.WRITE && operation != Operation.READ) {
            throw new IllegalArgumentException("operation=" + operation + " is for to(). from() only reads.");
        }
        Consumer consumer = new LdsModbusConsumer(
                this,
                processor,
                loader == null ? Watchlist.of(options()) : null,
                loader,
                isTriggered(),
                getComponent().consumers,
                deviceConfiguration.getStateRepository());
        configureConsumer(consumer);
        return consumer;
    }

    /** Only the first consumer reads the site for this: Camel cannot start a route again once making its consumer has failed. */
    private synchronized boolean isTriggered() {
        SiteLoader loader = site();
        if (triggered == null) {
            triggered = Trigger.isAskedFor(
                    this,
                    loader == null
                            ? Watchlist.of(options())
                            : Watchlist.of(getComponent().sites.load(loader)));
        }
        return triggered;
    }

    private void refuseSniffing(String user) {
        if (deviceConfiguration.isSniff()) {
            throw new IllegalArgumentException(
                    user + " has to send, and sniff=true never does. Use sniff=true only in from().");
        }
    }

    @Override
    public PollingConsumer createPollingConsumer() {
        refuseSniffing("A read on demand");
        SiteLoader loader = site();
        return loader == null
                ? reader(options())
                : new SiteOnDemandConsumer(
                        this, new Replaceable<>(getComponent().sites, loader, SiteOptions::forReading, this::reader));
    }

    private OnDemandConsumer reader(EndpointOptions device) {
        return new OnDemandConsumer(this, getComponent().lines, device);
    }

    @Override
    public Producer createProducer() {
        if (operation().isAboutRoutes()) {
            return aboutRoutes();
        }
        refuseSniffing("A producer");
        SiteLoader loader = site();
        if (loader == null) {
            return producer(options());
        }
        RunningSites sites = getComponent().sites;
        return new SiteProducer(
                this,
                operation() == Operation.DESCRIBE && !sites.load(loader).namesOneDevice()
                        ? new Replaceable<>(
                                sites,
                                loader,
                                SiteOptions::site,
                                whole -> new SiteDescriber(this, whole, JsonRows::new))
                        : new Replaceable<>(sites, loader, SiteOptions::forProducer, this::producer));
    }

    private Producer producer(EndpointOptions device) {
        return new LdsModbusProducer(this, getComponent().lines, getComponent().workers, JsonRows::new, device);
    }

    private Producer aboutRoutes() {
        SiteLoader loader = site();
        String name = deviceConfiguration.getName();
        if (operation() == Operation.RELOAD) {
            if (loader == null || name != null) {
                throw new IllegalArgumentException(
                        "operation=reload takes a whole site, with no name, as in ldsmodbus:site:file:site.yaml?operation=reload.");
            }
            return RoutesProducer.reload(this, () -> getComponent().sites.reload(loader), JsonMap::new);
        }
        Board board = getComponent().lines.board();
        Supplier<Status> status;
        if (loader == null) {
            String line = EndpointOptions.line(port, values()).port().get().name();
            status = () -> board.statusOfPort(line);
        } else {
            List<String> names = name == null
                    ? List.of()
                    : Stream.of(name.split(",", -1)).map(String::strip).toList();
            status = () -> board.statusOfSite(loader.key, names);
        }
        return operation() == Operation.PAGE
                ? RoutesProducer.page(this, port, status)
                : RoutesProducer.status(this, status, JsonMap::new);
    }
}
