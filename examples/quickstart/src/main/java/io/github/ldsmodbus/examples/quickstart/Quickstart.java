package io.github.ldsmodbus.examples.quickstart;

import org.apache.camel.LoggingLevel;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.main.Main;

/** Shows the readings and the alarms of a site: the demo, {@code modbus.site}, or one line at {@code modbus.port}. */
public final class Quickstart extends RouteBuilder {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().addRoutesBuilder(new Quickstart());
        main.run(args);
        System.exit(main.getExitCode());
    }

    @Override
    public void configure() throws Exception {
        boolean oneLine = getContext()
                .getPropertiesComponent()
                .resolveProperty("modbus.port")
                .isPresent();
        String site = "ldsmodbus:site:" + (oneLine ? "classpath:one-line.yaml" : "{{modbus.site}}");
        String page = PageServer.start(getContext(), "/leaks/");

        from(site + "?initialDelay=0&emit=alarms")
                .routeId("alarms")
                .log(LoggingLevel.WARN, "ALARM ${body[event]}, ${body[name]}: ${body[text]}. See " + page);

        from(site + "?initialDelay=0&delay=10s").routeId("readings").log("${body}");

        from("platform-http:/leaks?matchOnUriPrefix=true&httpMethodRestrict=GET")
                .routeId("page")
                .to(site + "?operation=page");
    }
}
