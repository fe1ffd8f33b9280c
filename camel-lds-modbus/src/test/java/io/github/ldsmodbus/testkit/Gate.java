package io.github.ldsmodbus.testkit;

import static org.awaitility.Awaitility.await;

import java.util.concurrent.CountDownLatch;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** A step of a route that hangs until the test opens it. */
public final class Gate implements Processor, AutoCloseable {
    private final CountDownLatch open = new CountDownLatch(1);
    private volatile boolean reached;

    @Override
    public void process(Exchange exchange) throws InterruptedException {
        reached = true;
        open.await();
    }

    public void awaitReached() {
        await().until(() -> reached);
    }

    public void open() {
        open.countDown();
    }

    @Override
    public void close() {
        open();
    }
}
