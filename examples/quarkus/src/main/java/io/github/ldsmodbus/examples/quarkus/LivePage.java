package io.github.ldsmodbus.examples.quarkus;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;

/** Serves the live page at /leaks/ on Quarkus's own HTTP server. */
@Singleton
final class LivePage {
    private final ProducerTemplate camel;

    LivePage(ProducerTemplate camel) {
        this.camel = camel;
    }

    void addTo(@Observes Router router) {
        router.getWithRegex("/leaks(?:/.*)?").blockingHandler(this::answer, false);
    }

    private void answer(RoutingContext http) {
        Exchange exchange = camel.request(
                "ldsmodbus:{{modbus.port}}?operation=page",
                request -> request.getMessage().setHeader(Exchange.HTTP_PATH, http.normalizedPath()));
        if (exchange.isFailed()) {
            http.fail(exchange.getException());
            return;
        }
        Message page = exchange.getMessage();
        HttpServerResponse response = http.response();
        response.setStatusCode(page.getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class));
        page.removeHeaders("Camel*");
        page.getHeaders().forEach((name, value) -> response.putHeader(name, String.valueOf(value)));
        response.end(Buffer.buffer(page.getBody(byte[].class)));
    }
}
