package io.github.ldsmodbus.examples.toolbox;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that show a watch in a browser. */
final class WebOptions {
    private static final Pattern LISTEN = Pattern.compile("(?:(\\[[0-9a-fA-F:.]+]|[\\w.-]+):)?(\\d{1,5})");

    @Option(names = "--web", description = "Serve a live, read-only page, in place of the terminal's view.")
    boolean wanted;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description = "With --web: where to serve; port 0 takes any free one. Default: 127.0.0.1:8502.")
    @Nullable
    String listen;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "With --web: a host name by which browsers may ask for the page; repeatable.")
    List<String> hosts = new ArrayList<>();

    /** Refuses a flag that would otherwise be ignored. */
    void check(boolean json) {
        if (!wanted && (listen != null || !hosts.isEmpty())) {
            throw Failure.usage("--listen and --allow-host are for the live page. Give --web too.");
        }
        if (wanted && json) {
            throw Failure.usage("--json does not go with --web. Give one of them.");
        }
        for (String host : hosts) {
            if (!host.matches("[\\w.-]+")) {
                throw Failure.usage(
                        "--allow-host '" + host + "' is not a host name. Write wall.example, with no port.");
            }
        }
    }

    PageServer serve(PageServer.Page page) {
        Matcher given = LISTEN.matcher(requireNonNullElse(listen, "8502"));
        if (!given.matches() || Integer.parseInt(given.group(2)) > 65535) {
            throw Failure.usage("--listen '" + listen + "' is not a place to serve. Write 8502, or 0.0.0.0:8502.");
        }
        String host = requireNonNullElse(given.group(1), "127.0.0.1");
        int port = Integer.parseInt(given.group(2));
        List<String> names = new ArrayList<>(hosts);
        names.add(host);
        try {
            return new PageServer(new InetSocketAddress(InetAddress.getByName(host), port), names, page);
        } catch (IOException e) {
            throw new Failure(
                    Exit.UNREACHABLE,
                    "Cannot serve on " + host + ":" + port + " (" + e.getMessage()
                            + "). Choose another with --listen.");
        }
    }

    void announce(PageServer server, Terminal terminal) {
        InetAddress address = server.address().getAddress();
        String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
        terminal.out.println("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.address().getPort() + "/");
        terminal.out.flush();
        if (!address.isLoopbackAddress()) {
            terminal.note(
                    "The page has no authentication and no encryption: anyone who can reach this port can read it.");
        }
        terminal.note("Serving until Ctrl-C.");
    }
}
