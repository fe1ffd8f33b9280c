package io.github.ldsmodbus.examples.springboot;

import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

/** Two devices on one line: a built-in leak detector, and a tank meter with a profile of its own. */
@Component
class LeakRoutes extends RouteBuilder {
    @Override
    public void configure() {
        String detector = "ldsmodbus:{{modbus.port}}?initialDelay=0&device=lds2000&address=2";
        String tank = "ldsmodbus:{{modbus.port}}?initialDelay=0&device=classpath:tank-meter.yaml&address=7";

        from(detector + "&emit=alarms").routeId("alarms").to("{{alarms.uri}}");

        from(detector + "&emit=change&emitOffline=true").routeId("leaks").to("{{readings.uri}}");

        from(tank + "&delay=5s&emitOffline=true").routeId("tank").to("{{readings.uri}}");

        // Spring Security asks for a login before this route gets a request.
        from("platform-http:/leaks?matchOnUriPrefix=true&httpMethodRestrict=GET")
                .routeId("page")
                .to("ldsmodbus:{{modbus.port}}?operation=page");
    }
}
