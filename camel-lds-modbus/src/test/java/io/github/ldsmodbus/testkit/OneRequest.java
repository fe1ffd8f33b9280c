package io.github.ldsmodbus.testkit;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.bus.Poll;
import io.github.ldsmodbus.internal.link.Outcome;
import io.github.ldsmodbus.internal.protocol.Request;
import java.util.concurrent.CompletableFuture;

/** A poll of one request. */
public final class OneRequest implements Poll {
    private final CompletableFuture<Outcome> result = new CompletableFuture<>();
    private final Request request;
    private Outcome outcome;

    private OneRequest(Request request) {
        this.request = request;
    }

    /** Sends a read as a poll does, and a write as a command. */
    public static CompletableFuture<Outcome> send(LineClient client, Request request) {
        if (!request.isRead()) {
            return client.submit(request.address(), access -> access.send(request));
        }
        OneRequest read = new OneRequest(request);
        client.submit(read);
        return read.result;
    }

    @Override
    public int address() {
        return request.address();
    }

    @Override
    public Request next(long now) {
        return outcome == null ? request : null;
    }

    @Override
    public void accept(Outcome last, long now) {
        outcome = last;
    }

    @Override
    public void end() {
        result.complete(outcome);
    }

    @Override
    public void abort(RuntimeException cause) {
        result.completeExceptionally(cause);
    }
}
