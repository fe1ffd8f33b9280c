package io.github.ldsmodbus.examples.toolbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PageServerTest {
    @AutoClose
    private final Bus bus = new Bus();

    private final AsyncProducer page =
            bus.start(bus.producer(Line.of("sim:first"), options -> options.setOperation("page")));

    @AutoClose
    private final PageServer server = new PageServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            List.of("wall.example"),
            (method, path) -> Bus.call(
                    page,
                    request -> request.setHeaders(
                            new HashMap<>(Map.of(Exchange.HTTP_METHOD, method, Exchange.HTTP_PATH, path)))));

    PageServerTest() throws IOException {}

    @Test
    void servesThePageUnderAStrictPolicy() throws IOException {
        assertThat(ask("GET /", "localhost")).contains(" 200 ", "default-src 'none'", "nosniff", "<!doctype html>");
        for (String file : List.of("page.js", "device.js", "dom.js", "page.css", "icon.svg")) {
            assertThat(ask("GET /" + file, "localhost")).startsWith("HTTP/1.1 200");
        }
        assertThat(ask("GET /state.json", "localhost")).contains("no-store", "sim:first");
        assertThat(ask("HEAD /state.json", "localhost"))
                .startsWith("HTTP/1.1 200")
                .doesNotContain("sim:first");
    }

    @Test
    void refusesOtherMethodsAndPaths() throws IOException {
        for (String method : List.of("POST", "PUT", "DELETE")) {
            assertThat(ask(method + " /state.json", "localhost")).startsWith("HTTP/1.1 405");
        }
        for (String path : List.of("/PageServer.class", "/../Toolbox.class", "/page.js/more")) {
            assertThat(ask("GET " + path, "localhost")).startsWith("HTTP/1.1 404");
        }
    }

    @Test
    void answersOnlyToAddressesAndKnownNames() throws IOException {
        for (String host : List.of("127.0.0.1:8502", "[::1]:8502", "LOCALHOST", "Wall.example:80")) {
            assertThat(ask("GET /state.json", host)).contains("first");
        }
        for (String host : List.of("other.example", "127.0.0.1.other.example", "localhost.example:80", "")) {
            assertThat(ask("GET /state.json", host))
                    .contains(" 403 ", "--allow-host")
                    .doesNotContain("first");
        }
    }

    @Test
    void clientsThatStallHoldUpNobodyAndAreDropped() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 40; i++) {
                stalled.add(send("GET / HTTP/1.1\r\nHo"));
            }
            assertThat(ask("GET /state.json", "localhost")).contains("first");
            for (Socket socket : stalled) {
                assertThat(socket.getInputStream().read()).isEqualTo(-1);
            }
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private String ask(String request, String host) throws IOException {
        try (Socket socket = send(request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private Socket send(String text) throws IOException {
        Socket socket =
                new Socket(server.address().getAddress(), server.address().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
