package io.github.ldsmodbus.examples.quarkus;

import io.github.ldsmodbus.Reading;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** Sends on each change at a leak detector, and raises an alarm when it needs attention. */
public final class LeakRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("ldsmodbus:{{modbus.port}}?initialDelay=0&device=lds2000&address=2&emit=change&emitOffline=true")
                .routeId("leaks")
                .choice()
                .when(LeakRoutes::needsAttention)
                .to("{{alarms.uri}}")
                .otherwise()
                .to("{{readings.uri}}");
    }

    // An offline detector counts too: it would miss a leak.
    private static boolean needsAttention(Exchange exchange) {
        Reading reading = exchange.getMessage().getBody(Reading.class);
        return !reading.status().equals(Reading.OK) || Boolean.TRUE.equals(reading.getBoolean("alarm"));
    }
}
