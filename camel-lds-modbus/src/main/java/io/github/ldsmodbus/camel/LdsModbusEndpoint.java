package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.consumer.LdsModbusConsumer;
import io.github.ldsmodbus.internal.consumer.OnDemandConsumer;
import io.github.ldsmodbus.internal.endpoint.CamelTlsContext;
import io.github.ldsmodbus.internal.endpoint.SiteOptions;
import io.github.ldsmodbus.internal.option.EndpointOptions;
import io.github.ldsmodbus.internal.option.Operation;
import io.github.ldsmodbus.internal.option.OptionValues;
import io.github.ldsmodbus.internal.producer.LdsModbusProducer;
import io.github.ldsmodbus.internal.producer.SiteDescriber;
import io.github.ldsmodbus.internal.source.Watchlist;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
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
    private @Nullable SiteOptions site;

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
        if (site() == null) {
            options();
        }
    }

    private synchronized EndpointOptions options() {
        if (options == null) {
            options = EndpointOptions.parse(port, values(), this::open);
        }
        return options;
    }

    /** Null for an endpoint on one port. */
    private synchronized @Nullable SiteOptions site() {
        if (site == null && SiteOptions.isSite(port)) {
            site = SiteOptions.parse(port, values(), this::open, getCamelContext()::resolvePropertyPlaceholders);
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
        SiteOptions whole = site();
        Operation operation = (whole == null ? options().producer() : whole.producer()).operation();
        if (operation != Operation.WRITE && operation != Operation.READ) {
            throw new IllegalArgumentException("operation=" + operation + " is for to(). from() only reads.");
        }
        Watchlist watchlist = whole == null ? Watchlist.of(options()) : Watchlist.of(whole);
        Consumer consumer = new LdsModbusConsumer(
                this,
                processor,
                watchlist,
                getComponent().feeds,
                getComponent().routeThreads,
                getComponent().alarmRoutes,
                deviceConfiguration.getStateRepository());
        configureConsumer(consumer);
        return consumer;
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
        SiteOptions whole = site();
        return new OnDemandConsumer(this, getComponent().lines, whole == null ? options() : whole.forReading());
    }

    @Override
    public Producer createProducer() {
        refuseSniffing("A producer");
        SiteOptions whole = site();
        if (whole != null && whole.producer().operation() == Operation.DESCRIBE && !whole.namesOneDevice()) {
            return new SiteDescriber(this, whole.site(), JsonRows::new);
        }
        return new LdsModbusProducer(
                this,
                getComponent().lines,
                getComponent().workers,
                JsonRows::new,
                whole == null ? options() : whole.forProducer());
    }
}
