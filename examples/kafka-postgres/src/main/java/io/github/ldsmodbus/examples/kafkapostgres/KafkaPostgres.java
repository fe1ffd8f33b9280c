package io.github.ldsmodbus.examples.kafkapostgres;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.main.Main;
import org.apache.camel.main.SimpleMainShutdownStrategy;
import org.slf4j.LoggerFactory;

/** Runs the routes until Ctrl-C. */
public final class KafkaPostgres {
    private KafkaPostgres() {}

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        // Camel's own hook would let the JVM end before the embedded servers have stopped.
        main.setShutdownStrategy(new SimpleMainShutdownStrategy());
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            main.getShutdownStrategy().shutdown();
            ended.completeOnTimeout(false, 90, TimeUnit.SECONDS).join();
        }));

        int exitCode = 1;
        try (Setup setup = new Setup()) {
            main.addMainListener(setup);
            exitCode = main.run(args);
        } catch (Exception e) {
            LoggerFactory.getLogger(KafkaPostgres.class).error("Cannot run: {}", OutageLog.causeOf(e));
            LoggerFactory.getLogger(KafkaPostgres.class).debug("The whole failure", e);
        } finally {
            ended.complete(true);
        }
        System.exit(exitCode);
    }
}
