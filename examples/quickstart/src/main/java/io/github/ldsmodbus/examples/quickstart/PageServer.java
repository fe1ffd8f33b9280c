package io.github.ldsmodbus.examples.quickstart;

import static org.apache.camel.support.LifecycleStrategySupport.adapt;
import static org.apache.camel.support.LifecycleStrategySupport.onCamelContextStarted;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpServer;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Camel's HTTP server on loopback, at {@code page.port} or, if that is taken, at a free port. */
final class PageServer extends VertxPlatformHttpServer {
    private static final Logger LOG = LoggerFactory.getLogger(PageServer.class);

    // The page has no login, so only this machine may ask.
    private static final String HOST = "127.0.0.1";
    private static final int ANY_PORT = 0;

    private int port;

    private PageServer(CamelContext camel, VertxPlatformHttpServerConfiguration configuration) {
        super(configuration);
        setCamelContext(camel);
        port = Integer.parseInt(camel.resolvePropertyPlaceholders("{{page.port}}"));
    }

    /** Gives the address of {@code path}, and prints it once the routes run. */
    static String start(CamelContext camel, String path) throws Exception {
        var configuration = new VertxPlatformHttpServerConfiguration();
        // Routes find a server that is set up so, whichever port it ends up on.
        configuration.setBindPort(ANY_PORT);
        var server = new PageServer(camel, configuration);
        server.start();
        camel.addService(server);
        String address = "http://" + HOST + ":" + server.port + path;
        camel.addLifecycleStrategy(adapt(onCamelContextStarted(
                started -> LOG.info("The live page is ready.\n\n    >>>  Watch at {}  <<<\n", address))));
        return address;
    }

    // Daemon threads, so that a route that cannot start still ends the program.
    @Override
    protected Vertx createVertxInstance() {
        return Vertx.vertx(new VertxOptions().setUseDaemonThread(true));
    }

    // Left to itself, Camel logs a port that is taken, and runs on with no server.
    @Override
    protected void startServer() throws Exception {
        Future<HttpServer> listening = listen(port).recover(taken -> {
            LOG.info("Port {} cannot be had, so the page takes a free one: {}", port, taken.getMessage());
            return listen(ANY_PORT);
        });
        port = listening.toCompletionStage().toCompletableFuture().get().actualPort();
    }

    private Future<HttpServer> listen(int at) {
        var router = VertxPlatformHttpRouter.lookup(
                getCamelContext(), VertxPlatformHttpRouter.getRouterNameFromPort(ANY_PORT));
        return getVertx().createHttpServer().requestHandler(router).listen(at, HOST);
    }

    @Override
    protected void stopVertx() {
        getVertx().close().toCompletionStage().toCompletableFuture().join();
    }
}
