package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.option.OptionValues;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** The options of a line, which can be set once on the component. A duration is 500 (milliseconds), 1.75ms, 2s or 1m30s. */
@UriParams
public final class LdsModbusConfiguration implements Cloneable {
    /** The speed of the serial line. Behind a gateway, it only sets the time allowed for frames and the gap between them. */
    @UriParam(label = "common", defaultValue = "9600")
    private int baudRate = 9600;

    /** The number of data bits: 8, or 7 with protocol=modbus-ascii. */
    @UriParam(label = "common", defaultValue = "8")
    private int dataBits = 8;

    /** The parity of the serial line. */
    @UriParam(label = "common", defaultValue = "none", enums = "none,odd,even")
    private String parity = "none";

    /** The number of stop bits: 1 or 2. */
    @UriParam(label = "common", defaultValue = "1")
    private int stopBits = 1;

    /** How long to wait for a reply, beyond the time that the frames take on the wire. */
    @UriParam(label = "common", defaultValue = "500ms")
    private String timeout = "500ms";

    /** How often a request is sent again after silence or a damaged reply. A write is repeated only once it is known not to have arrived. */
    @UriParam(label = "common", defaultValue = "1")
    private String retries = "1"; // Not an int: Camel binds a mistyped one as 0, which is valid here.

    /** The silence before each request. By default 3.5 characters, 1.75 ms above 19200 baud, and none on tcp. 0 switches it off. */
    @UriParam(label = "advanced")
    private @Nullable String requestGap;

    /** How long after a timeout a reply may still come. Until then that address gets no request whose reply could be taken for it. By default twice the timeout, and on tcp at least 3s. */
    @UriParam(label = "advanced")
    private @Nullable String guardTime;

    /** How long to wait after opening the line, for a gateway that is deaf at first. */
    @UriParam(label = "advanced", defaultValue = "0")
    private String connectDelay = "0";

    /** The most registers in one request, for a gateway with a small buffer. The device's own limit always holds too. */
    @UriParam(label = "advanced")
    private @Nullable Integer maxRegisters;

    /** Whether the adapter hears its own requests. With auto, the first read finds out. */
    @UriParam(label = "advanced", defaultValue = "auto", enums = "auto,true,false")
    private String echo = "auto";

    /** Switches the kernel's RS-485 mode on or off. Unset leaves it as it is. */
    @UriParam(label = "advanced")
    private @Nullable Boolean rs485;

    /** How long a write or a read on demand may wait for its turn on the line. After that it fails, and is never sent. */
    @UriParam(label = "producer,advanced", defaultValue = "30s")
    private String queueTimeout = "30s";

    /** For tls://, our client certificate and those that we trust. By default Camel's global ones, or else the JVM's. */
    @UriParam(label = "security")
    private @Nullable SSLContextParameters sslContextParameters;

    /** Serves the line to Modbus TCP clients on this address and port while it is in use, as in 127.0.0.1:5020. There is no authentication. */
    @UriParam(label = "advanced")
    private @Nullable String share;

    /** Whether the clients of share may write. Broadcasts, and what would need allowCommissioning on a known device, never pass. */
    @UriParam(label = "security", defaultValue = "false")
    private boolean shareWrites;

    /** {@return a copy that an endpoint can change} */
    public LdsModbusConfiguration copy() {
        try {
            return (LdsModbusConfiguration) clone();
        } catch (CloneNotSupportedException e) {
            throw new RuntimeCamelException(e);
        }
    }

    OptionValues values() {
        return OptionValues.none()
                .with("baudRate", baudRate)
                .with("dataBits", dataBits)
                .with("parity", parity)
                .with("stopBits", stopBits)
                .with("timeout", timeout)
                .with("retries", retries)
                .with("requestGap", requestGap)
                .with("guardTime", guardTime)
                .with("connectDelay", connectDelay)
                .with("maxRegisters", maxRegisters)
                .with("echo", echo)
                .with("rs485", rs485)
                .with("queueTimeout", queueTimeout)
                .with("share", share)
                .with("shareWrites", shareWrites);
    }

    public int getBaudRate() {
        return baudRate;
    }

    public void setBaudRate(int baudRate) {
        this.baudRate = baudRate;
    }

    public int getDataBits() {
        return dataBits;
    }

    public void setDataBits(int dataBits) {
        this.dataBits = dataBits;
    }

    public @Nullable SSLContextParameters getSslContextParameters() {
        return sslContextParameters;
    }

    public void setSslContextParameters(@Nullable SSLContextParameters sslContextParameters) {
        this.sslContextParameters = sslContextParameters;
    }

    public String getParity() {
        return parity;
    }

    public void setParity(String parity) {
        this.parity = parity;
    }

    public int getStopBits() {
        return stopBits;
    }

    public void setStopBits(int stopBits) {
        this.stopBits = stopBits;
    }

    public String getTimeout() {
        return timeout;
    }

    public void setTimeout(String timeout) {
        this.timeout = timeout;
    }

    public String getRetries() {
        return retries;
    }

    public void setRetries(String retries) {
        this.retries = retries;
    }

    public @Nullable String getRequestGap() {
        return requestGap;
    }

    public void setRequestGap(@Nullable String requestGap) {
        this.requestGap = requestGap;
    }

    public @Nullable String getGuardTime() {
        return guardTime;
    }

    public void setGuardTime(@Nullable String guardTime) {
        this.guardTime = guardTime;
    }

    public String getConnectDelay() {
        return connectDelay;
    }

    public void setConnectDelay(String connectDelay) {
        this.connectDelay = connectDelay;
    }

    public @Nullable Integer getMaxRegisters() {
        return maxRegisters;
    }

    public void setMaxRegisters(@Nullable Integer maxRegisters) {
        this.maxRegisters = maxRegisters;
    }

    public String getEcho() {
        return echo;
    }

    public void setEcho(String echo) {
        this.echo = echo;
    }

    public @Nullable Boolean getRs485() {
        return rs485;
    }

    public void setRs485(@Nullable Boolean rs485) {
        this.rs485 = rs485;
    }

    public String getQueueTimeout() {
        return queueTimeout;
    }

    public void setQueueTimeout(String queueTimeout) {
        this.queueTimeout = queueTimeout;
    }

    public @Nullable String getShare() {
        return share;
    }

    public void setShare(@Nullable String share) {
        this.share = share;
    }

    public boolean isShareWrites() {
        return shareWrites;
    }

    public void setShareWrites(boolean shareWrites) {
        this.shareWrites = shareWrites;
    }
}
