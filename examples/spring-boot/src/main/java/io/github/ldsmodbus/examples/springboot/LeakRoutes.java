package io.github.ldsmodbus.examples.springboot;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.Reading;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

/** Two devices on one line: a built-in leak detector, and a tank meter with a profile of its own. */
@Component
class LeakRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("ldsmodbus:{{modbus.port}}?initialDelay=0&device=lds2000&address=2&emit=change&emitOffline=true")
                .routeId("leaks")
                .choice()
                .when(LeakRoutes::needsAttention)
                .to("{{alarms.uri}}")
                .otherwise()
                .to("{{readings.uri}}");

        from("ldsmodbus:{{modbus.port}}?initialDelay=0&device=classpath:tank-meter.yaml&address=7&delay=5s&emitOffline=true")
                .routeId("tank")
                .to("{{readings.uri}}");
    }

    // An offline detector counts too: it would miss a leak.
    private static boolean needsAttention(Exchange exchange) {
        Reading reading = requireNonNull(exchange.getMessage().getBody(Reading.class));
        return !reading.status().equals(Reading.OK) || Boolean.TRUE.equals(reading.getBoolean("alarm"));
    }
}
