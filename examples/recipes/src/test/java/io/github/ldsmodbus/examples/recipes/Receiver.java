package io.github.ldsmodbus.examples.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/** An HTTP server on loopback that takes JSON objects. */
final class Receiver implements AutoCloseable {

    static final int HANG_UP = 0;

    record Request(String target, Headers headers, String body) {

        JsonObject json() {
            return Jsoner.deserialize(body, new JsonObject());
        }
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();

    /** The answers to the next requests, which the service then does not see. */
    final Queue<Integer> failures = new ConcurrentLinkedQueue<>();

    private final ToIntFunction<Request> service;
    private final HttpServer server;

    Receiver(ToIntFunction<Request> service) {
        this.service = service;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The tags of site.yaml would show here if they became headers. */
    void assertThatAllArePlainPostsTo(String path) {
        assertThat(requests).isNotEmpty().allSatisfy(request -> {
            assertThat(request.target()).isEqualTo("POST " + path);
            assertThat(request.headers().getFirst("Content-Type")).isEqualTo("application/json");
            assertThat(request.headers().keySet())
                    .isSubsetOf(
                            "Host", "Connection", "User-agent", "Accept-encoding", "Content-type", "Content-length");
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            Integer failure = failures.poll();
            int status = failure == null ? service.applyAsInt(request) : failure;
            requests.add(request);
            if (status != HANG_UP) {
                exchange.getResponseHeaders().set("Location", "/login");
                exchange.sendResponseHeaders(status, -1);
            }
        }
    }
}
