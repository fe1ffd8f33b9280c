package io.github.ldsmodbus.examples.quickstart;

import org.apache.camel.LoggingLevel;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.main.Main;

/** Prints each instrument's readings, and raises an alarm on a leak. The line is the property {@code modbus.port}. */
public final class Quickstart extends RouteBuilder {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().addRoutesBuilder(new Quickstart());
        main.run(args);
        System.exit(main.getExitCode());
    }

    @Override
    public void configure() {
        String line = "ldsmodbus:{{modbus.port}}?initialDelay=0&emitOffline=true";

        from(line + "&device=js-dw&address=1&delay=5s").routeId("js-dw").log("${body}");
        from(line + "&device=lc-rs&address=3&delay=5s").routeId("lc-rs").log("${body}");
        from(line + "&device=swp-led16&address=4&delay=5s&points=channel1-channel4,alarm")
                .routeId("swp-led16")
                .log("${body}");
        from(line + "&device=lqt3051wl&address=5&delay=5s").routeId("lqt3051wl").log("${body}");

        // Polled twice a second, but sent only when something changes.
        from(line + "&device=lds2000&address=2&emit=change")
                .routeId("lds2000")
                .choice()
                .when(simple("${body[cable1Leak]} == true"))
                .log(LoggingLevel.WARN, "LEAK on cable 1 at ${body[cable1LeakDistance]} m")
                .when(simple("${body[alarm]} == true || ${body[status]} != 'ok'"))
                .log(LoggingLevel.WARN, "ALARM ${body}")
                .otherwise()
                .log("${body}");
    }
}
