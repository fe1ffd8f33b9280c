package io.github.ldsmodbus.internal.protocol;

import io.github.ldsmodbus.internal.protocol.ReplyScanner.Found;
import io.github.ldsmodbus.internal.protocol.ReplyScanner.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Drives a scanner as the bus does, and keeps what it finds. */
final class Listener {

    final List<Reply> replies = new ArrayList<>();
    final List<Frame> others = new ArrayList<>();
    final ReplyScanner scanner;
    byte[] sent = {};

    Listener(Framing framing) {
        scanner = new ReplyScanner(framing, others::add);
    }

    /** On a line that may echo, except for a request whose confirmation would be taken for the echo. */
    static Listener rtu(Request request) {
        return new Listener(Framing.rtu()).ask(request, !request.isMirrored());
    }

    static Listener mbap(Request request) {
        return new Listener(Framing.mbap()).ask(request, false);
    }

    Listener ask(Request request, boolean mayEcho) {
        sent = scanner.expect(request, mayEcho);
        return this;
    }

    Listener hear(String hex) {
        return hear(Bytes.hex(hex));
    }

    Listener hear(byte[] bytes) {
        return hear(bytes, ReplyScanner.MAX_CHUNK);
    }

    Listener hear(byte[] bytes, int chunkSize) {
        for (int at = 0; at < bytes.length; at += chunkSize) {
            byte[] chunk = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + chunkSize));
            scanner.feed(chunk, chunk.length);
            scan(Pass.FLOWING);
        }
        return this;
    }

    Listener pause() {
        return scan(Pass.PAUSED);
    }

    Listener timeOut() {
        return scan(Pass.FINAL);
    }

    Listener scan(Pass pass) {
        for (Found found = scanner.scan(pass); found != null; found = scanner.scan(pass)) {
            replies.add(found.reply());
        }
        return this;
    }
}
