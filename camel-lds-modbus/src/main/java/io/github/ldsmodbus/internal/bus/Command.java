package io.github.ldsmodbus.internal.bus;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** A sequence of requests that has one device to itself. */
record Command<T>(Lease lease, int address, long deadline, Function<Session, T> body, CompletableFuture<T> result) {

    void run(Session session) {
        T value;
        try (session) {
            value = body.apply(session);
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
            return;
        }
        result.complete(value);
    }

    void refuse(String why) {
        result.completeExceptionally(lease.refusal(address, why));
    }

    void expire() {
        result.completeExceptionally(lease.expired(address));
    }
}
