package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Serial device servers on loopback, each in front of its own line, all served by one thread. */
final class Gateways implements AutoCloseable {

    private record Client(SocketChannel channel, Controllers controllers, Request.Finder finder) {}

    private record Pending(long due, SocketChannel channel, ByteBuffer reply) {}

    private final Wire wire;
    private final Selector selector;
    private final List<String> ports = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(256);

    /** Every reply takes the same time, so the order of arrival is the order of sending. */
    private final Deque<Pending> pending = new ArrayDeque<>();

    private volatile boolean closed;

    Gateways(int count, Wire wire) {
        this.wire = wire;
        try {
            selector = Selector.open();
            InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
            for (int i = 0; i < count; i++) {
                ServerSocketChannel server = ServerSocketChannel.open().bind(new InetSocketAddress(loopback, 0));
                server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
                ports.add("rtu-tcp://127.0.0.1:" + server.socket().getLocalPort());
            }
        } catch (IOException e) {
            throw new TrialFailed("cannot listen on " + count + " loopback ports (check ulimit -n): " + e);
        }
        Thread thread = new Thread(this::serve, "gateways");
        thread.setDaemon(true);
        thread.start();
    }

    List<String> ports() {
        return ports;
    }

    private void serve() {
        try (selector) {
            while (!closed) {
                Pending next = pending.peek();
                long wait = next == null ? MILLISECONDS.toNanos(100) : next.due() - System.nanoTime();
                if (next != null && wait <= 0) {
                    send(pending.remove());
                } else {
                    // Rounded up: a reply may be a millisecond late, and is never early.
                    selector.select(this::handle, NANOSECONDS.toMillis(wait) + 1);
                }
            }
            selector.keys().forEach(key -> hangUp(key.channel()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void handle(SelectionKey key) {
        try {
            if (key.attachment() instanceof Client client) {
                receive(client);
            } else {
                SocketChannel channel = ((ServerSocketChannel) key.channel()).accept();
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
                channel.register(
                        selector, SelectionKey.OP_READ, new Client(channel, new Controllers(), new Request.Finder()));
            }
        } catch (IOException reset) {
            hangUp(key.channel());
        }
    }

    private void receive(Client client) throws IOException {
        int count = client.channel().read(buffer.clear());
        if (count < 0) {
            throw new EOFException();
        }
        long now = System.nanoTime();
        for (int i = 0; i < count; i++) {
            Request request = client.finder().accept(buffer.get(i), now);
            byte[] reply = request == null ? null : client.controllers().answer(request, now);
            if (reply != null) {
                pending.add(new Pending(now + wire.roundTrip(1), client.channel(), ByteBuffer.wrap(reply)));
            }
        }
    }

    private static void send(Pending reply) {
        try {
            reply.channel().write(reply.reply());
        } catch (IOException reset) {
            hangUp(reply.channel());
        }
    }

    private static void hangUp(Closeable channel) {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
