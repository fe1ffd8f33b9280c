package io.github.ldsmodbus.camel;

import io.github.ldsmodbus.internal.endpoint.Headers;
import io.github.ldsmodbus.internal.page.Page;
import org.apache.camel.spi.Metadata;

/** The names of the message headers. */
public final class LdsModbusConstants {
    @Metadata(description = "The device's name in its site. It steers nothing.", javaType = "String")
    public static final String NAME = Headers.NAME;

    @Metadata(description = "The port of the reading, as the endpoint names it.", javaType = "String")
    public static final String PORT = Headers.PORT;

    @Metadata(description = "The name of the reading's device profile.", javaType = "String")
    public static final String DEVICE = Headers.DEVICE;

    @Metadata(description = "The address that the reading came from. It steers nothing.", javaType = "Integer")
    public static final String ADDRESS = Headers.ADDRESS;

    @Metadata(description = "The status of the reading: ok, partial or offline.", javaType = "String")
    public static final String STATUS = Headers.STATUS;

    @Metadata(
            label = "producer",
            description = "Picks one of the endpoint's addresses. It is removed after use.",
            javaType = "Integer")
    public static final String TARGET_ADDRESS = Headers.TARGET_ADDRESS;

    @Metadata(
            label = "producer",
            description = "Set to true when the device needs a power cycle before what was written takes effect.",
            javaType = "Boolean")
    public static final String RESTART_REQUIRED = Headers.RESTART_REQUIRED;

    /** An exchange property for {@code operation=page}: the length of the cables whose devices report none. */
    public static final String CABLE_LENGTH = Page.CABLE_LENGTH;

    private LdsModbusConstants() {}
}
