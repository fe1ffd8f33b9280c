package io.github.ldsmodbus.examples.toolbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Puts the component's live page on the JDK's HTTP server. */
final class PageServer implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 256;
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-fA-F:.]+]");

    static {
        // The JDK's server takes its limits only from these, and by default has none. The times are in seconds.
        Map.of(
                        "jdk.httpserver.maxConnections", Integer.toString(MOST_CONNECTIONS),
                        "sun.net.httpserver.maxReqTime", "5",
                        "sun.net.httpserver.maxRspTime", "15")
                .forEach(System.getProperties()::putIfAbsent);
    }

    /** Gives the reply of {@code operation=page}. */
    interface Page {
        Message answer(String method, String path);
    }

    private final Page page;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MOST_CONNECTIONS, 30, SECONDS, new SynchronousQueue<>());
    private final List<String> hostNames;
    private final HttpServer server;

    /** A browser may ask by an IP address, by {@code localhost}, or by one of {@code hostNames}. */
    PageServer(InetSocketAddress address, List<String> hostNames, Page page) throws IOException {
        this.hostNames = List.copyOf(hostNames);
        this.page = page;
        server = HttpServer.create(address, MOST_CONNECTIONS);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = String.valueOf(exchange.getRequestURI().getRawPath());
            if (!isOurs(exchange.getRequestHeaders().getFirst("Host"))) {
                refuse(exchange, 403, "Ask by IP address, or start ldsmodbus with --allow-host and this host's name.");
            } else if (path.lastIndexOf('/') != 0) {
                refuse(exchange, 404, "There is only one page, at /.");
            } else {
                Message reply = page.answer(exchange.getRequestMethod(), path);
                int status = (Integer) reply.removeHeader(Exchange.HTTP_RESPONSE_CODE);
                reply.getHeaders()
                        .forEach((name, value) -> exchange.getResponseHeaders().set(name, value.toString()));
                send(exchange, status, (byte[]) reply.getBody());
            }
        }
    }

    /** Another web site can point a name of its own at this machine, and would then be let to read the page. */
    private boolean isOurs(@Nullable String header) {
        String host = header == null ? "" : header.replaceFirst(":\\d+$", "");
        return ADDRESS.matcher(host).matches()
                || host.equalsIgnoreCase("localhost")
                || hostNames.stream().anyMatch(host::equalsIgnoreCase);
    }

    private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        send(exchange, status, (why + "\n").getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        boolean zips = String.valueOf(exchange.getRequestHeaders().getFirst("Accept-Encoding"))
                .contains("gzip");
        if (zips) {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
        }
        exchange.sendResponseHeaders(status, zips ? 0 : body.length);
        try (OutputStream out = zips ? new GZIPOutputStream(exchange.getResponseBody()) : exchange.getResponseBody()) {
            out.write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
