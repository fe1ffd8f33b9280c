package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.testkit.Jvm;
import io.github.ldsmodbus.testkit.Rig;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SigtermTest {
    /** Starts a write that takes longer than the serial library's shutdown hook would wait by itself. */
    public static final class Application {
        private Application() {}

        public static void main(String[] args) throws Exception {
            CamelContext camel = new DefaultCamelContext();
            RouteBuilder.addRoutes(
                    camel,
                    builder -> builder.from("timer:once?repeatCount=1&delay=0")
                            .setBody()
                            .constant("{\"busAddress\": 7}")
                            .to("ldsmodbus:" + args[0] + "?device=js-dw&allowCommissioning=true&timeout=600ms")
                            .process(exchange -> System.out.println("The write is complete")));
            Runtime.getRuntime().addShutdownHook(new Thread(camel::stop));
            camel.start();
            new CountDownLatch(1).await();
        }
    }

    @Test
    void aSequenceInFlightIsFinishedBeforeThePortCloses(@TempDir Path folder) throws Exception {
        try (Rig rig = new Rig(Ticker.SYSTEM);
                Bridge port = new Bridge(rig.line.serveRtuTcp(0))) {
            SimulatedDevice detector = rig.line.add("js-dw", 1);
            Path output = folder.resolve("output");
            Process process = Jvm.with(Application.class.getName(), port.path())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                await().atMost(60, SECONDS).until(() -> !rig.takeFrames().isEmpty());

                process.destroy();

                assertThat(process.waitFor(60, SECONDS)).isTrue();
                assertThat(output).content().contains("The write is complete").doesNotContain("Exception");
                assertThat(detector.powerCycle().address()).isEqualTo(7);
            } finally {
                process.destroyForcibly();
            }
        }
    }
}
