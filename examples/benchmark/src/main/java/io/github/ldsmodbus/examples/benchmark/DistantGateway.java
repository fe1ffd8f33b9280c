package io.github.ldsmodbus.examples.benchmark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Random;

/** A Modbus TCP gateway before the controllers. It loses and repeats nothing, and says nothing for one that is silent. */
final class DistantGateway implements AutoCloseable {

    private static final int HEADER = 6;

    final Controllers controllers = new Controllers();
    private final BadDay day;
    private final ServerSocket server;
    private final Random random = new Random(1);

    DistantGateway(BadDay day) {
        this.day = day;
        try {
            server = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (IOException e) {
            throw new TrialFailed("cannot listen on loopback: " + e);
        }
        start(this::accept);
    }

    String port() {
        return Job.TCP + Gateways.HOST + ":" + server.getLocalPort();
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "gateway");
        thread.setDaemon(true);
        thread.start();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = server.accept();
                start(() -> serve(client));
            }
        } catch (IOException closed) {
            // The trial is over.
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(client.getInputStream());
            for (byte[] frame = new byte[2 * HEADER]; ; ) {
                in.readFully(frame);
                long now = System.nanoTime();
                Request request =
                        new Request(now, frame[6] & 0xFF, frame[7], Frames.word(frame, 8), Frames.word(frame, 10));
                byte[] reply = controllers.answer(request, now);
                if (reply != null) {
                    long due = now + MILLISECONDS.toNanos(random.nextInt(day.low, day.high + 1));
                    Slave.waitUntil(due, due);
                    int length = reply.length - 2;
                    client.getOutputStream()
                            .write(ByteBuffer.allocate(HEADER + length)
                                    .put(frame, 0, 4)
                                    .putShort((short) length)
                                    .put(reply, 0, length)
                                    .array());
                }
            }
        } catch (IOException gone) {
            // The master has hung up.
        }
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new TrialFailed("cannot close the gateway: " + e);
        }
    }
}
