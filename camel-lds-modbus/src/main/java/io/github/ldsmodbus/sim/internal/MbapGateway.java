package io.github.ldsmodbus.sim.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.github.ldsmodbus.internal.transport.Ticker;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;

/** A Modbus TCP gateway. Like a real one, it knows standard replies only. */
final class MbapGateway {

    private static final int TARGET_FAILED_TO_RESPOND = 0x0B;

    /** Long enough for a late reply, which so reaches the client under a transaction id that it has given up on. */
    private static final long PATIENCE = SECONDS.toNanos(1);

    private MbapGateway() {}

    static void run(Socket socket, Adapter adapter, Ticker ticker) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        while (true) {
            int transaction = in.readUnsignedShort();
            int protocol = in.readUnsignedShort();
            int length = in.readUnsignedShort();
            if (protocol != 0 || length < 2 || length > 254) {
                throw new IOException("The client does not speak Modbus TCP. For RTU frames, use serveRtuTcp");
            }
            byte[] request = new byte[length];
            in.readFully(request);
            byte[] reply = replyIn(exchange(adapter, ticker, request), request);
            byte[] header = Frames.bytes(transaction >> 8, transaction, 0, 0, 0, reply.length);
            socket.getOutputStream().write(Frames.join(header, reply));
        }
    }

    /** Everything that the line gives in answer. Silence is known at once, so that no test waits for it. */
    private static byte[] exchange(Adapter adapter, Ticker ticker, byte[] request) throws IOException {
        byte[] buffer = new byte[512];
        int stale;
        do {
            stale = adapter.read(buffer, 0);
        } while (stale == buffer.length);
        adapter.write(Frames.seal(request));
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        long deadline = ticker.nanos() + PATIENCE;
        while (adapter.isExpecting() && ticker.nanos() < deadline) {
            heard.write(buffer, 0, adapter.read(buffer, deadline - ticker.nanos()));
        }
        return heard.toByteArray();
    }

    private static byte[] replyIn(byte[] heard, byte[] request) {
        int function = Frames.u8(request, 1);
        for (int at = 0; at + 5 <= heard.length; at++) {
            int answered = Frames.u8(heard, at + 1);
            int length = answered >= 0x80 ? 5 : answered <= 4 ? 5 + Frames.u8(heard, at + 2) : 8;
            if (heard[at] == request[0] && (answered & 0x7F) == function && Frames.isSealed(heard, at, length)) {
                return Arrays.copyOfRange(heard, at, at + length - 2);
            }
        }
        return Frames.bytes(request[0], function | 0x80, TARGET_FAILED_TO_RESPOND);
    }
}
