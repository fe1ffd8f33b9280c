package io.github.ldsmodbus.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.monitor.Status;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** {@code operation=page}: answers an HTTP request with one of the page's files, or with its data. */
public final class Page implements Processor {
    public static final String CABLE_LENGTH = "CamelLdsModbusCableLength";

    private static final Pattern FILE = Pattern.compile("[a-z]+\\.([a-z]+)");
    private static final Pattern MOUNT = Pattern.compile("platform-http:/*([^?{*]*?)/*(\\?.*)?");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    /** However many browsers ask, their data takes a bounded share of one core. */
    private static final int REST_PER_WORK = 4;

    private final String title;
    private final Supplier<Status> status;
    private byte[] data = new byte[0];
    private long keptUntil = System.nanoTime();

    public Page(String title, Supplier<Status> status) {
        this.title = title;
        this.status = status;
    }

    @Override
    public void process(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        String method = message.getHeader(Exchange.HTTP_METHOD, "GET", String.class);
        String path = message.getHeader(Exchange.HTTP_PATH, "", String.class);
        String asked = message.getHeader(Exchange.HTTP_URI, path, String.class).replaceFirst("\\?.*", "");
        String name = below(exchange.getFromEndpoint(), path);
        // Camel would send the request's headers back, and among them the user's login.
        message.getHeaders().clear();
        if (!method.equals("GET") && !method.equals("HEAD")) {
            message.setHeader("Allow", "GET, HEAD");
            refuse(message, 405, "This page is read-only.");
        } else if (name.equals("state.json")) {
            answer(message, 200, "application/json", data(exchange.getProperty(CABLE_LENGTH, Double.class)));
        } else if (name.isEmpty() && !asked.isEmpty() && !asked.endsWith("/")) {
            // The page names its files relative to itself, which holds behind any proxy.
            message.setHeader("Location", "./" + asked.substring(asked.lastIndexOf('/') + 1) + "/");
            refuse(message, 302, "The page's address ends with a slash.");
        } else {
            file(message, name.isEmpty() ? "index.html" : name);
        }
    }

    /** The path below the page's own. Where the route does not say what that is, it ends before a file's name. */
    private static String below(@Nullable Endpoint from, String path) {
        Matcher mount = MOUNT.matcher(from == null ? "" : from.getEndpointUri());
        String own = mount.matches() ? "^(.*?/" + Pattern.quote(mount.group(1)) + "(?=/|$))?/?" : "^(.*/)?([^./]*$)?";
        return path.replaceFirst(own, "");
    }

    private static void file(Message message, String name) throws IOException {
        Matcher file = FILE.matcher(name);
        String type = file.matches() ? TYPES.get(file.group(1)) : null;
        try (InputStream in = type == null ? null : Page.class.getResourceAsStream(name)) {
            if (type == null || in == null) {
                refuse(message, 404, "The page has no such file.");
            } else {
                answer(message, 200, type, in.readAllBytes());
            }
        }
    }

    private synchronized byte[] data(@Nullable Double cableLength) {
        long began = System.nanoTime();
        if (began - keptUntil >= 0) {
            data = PageData.json(title, status.get(), cableLength).getBytes(UTF_8);
            long ended = System.nanoTime();
            keptUntil = ended + Math.min(REST_PER_WORK * (ended - began), SECONDS.toNanos(2));
        }
        return data;
    }

    private static void refuse(Message message, int code, String why) {
        answer(message, code, "text/plain", (why + "\n").getBytes(UTF_8));
    }

    private static void answer(Message message, int code, String type, byte[] body) {
        message.setHeader(Exchange.HTTP_RESPONSE_CODE, code);
        message.setHeader(Exchange.CONTENT_TYPE, type + "; charset=utf-8");
        message.setHeader("Content-Security-Policy", POLICY);
        message.setHeader("X-Content-Type-Options", "nosniff");
        message.setHeader("Cross-Origin-Resource-Policy", "same-origin");
        message.setHeader("Cache-Control", "no-store");
        message.setBody(body);
    }
}
