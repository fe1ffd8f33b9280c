package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.management.UnixOperatingSystemMXBean;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.Ticker;
import io.github.ldsmodbus.pty.Bridge;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Repeats;
import io.github.ldsmodbus.testkit.Rig;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Threads and descriptors stay flat. */
@DisabledOnOs(OS.WINDOWS)
class ResourcesTest {
    private static final int ROUNDS = Repeats.of(100, 1000);

    @AutoClose
    private final Rig rig = new Rig(Ticker.SYSTEM);

    private record Usage(int threads, long descriptors) {
        static Usage now() {
            return new Usage(
                    ManagementFactory.getThreadMXBean().getThreadCount(),
                    ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                            .getOpenFileDescriptorCount());
        }

        void awaitAgain() {
            await().untilAsserted(() -> {
                assertThat(now().threads()).isLessThanOrEqualTo(threads + 3);
                assertThat(now().descriptors()).isLessThanOrEqualTo(descriptors + 5);
            });
        }
    }

    @Test
    void throughManyReconnects() throws IOException {
        try (ScriptedGateway gateway = new ScriptedGateway(ScriptedGateway::answer)) {
            Readings readings = rig.pollUri("ldsmodbus:rtu-tcp://" + gateway.authority()
                    + "?device=js-dw&points=leakDistance&delay=0&requestGap=0&guardTime=0");
            readings.next();
            Usage before = Usage.now();

            await().atMost(120, SECONDS).until(() -> gateway.connections() > ROUNDS);

            before.awaitAgain();
            assertThat(readings.take())
                    .hasSizeGreaterThan(ROUNDS / 2)
                    .extracting(Reading::status)
                    .containsOnly("ok");
        }
    }

    @Test
    void throughManyRestartsOfARouteOnASerialPort() throws Exception {
        rig.line.add("lc-rs", 1);
        try (Bridge port = new Bridge(rig.line.serveRtuTcp(0))) {
            Readings readings =
                    rig.pollUri("ldsmodbus:" + port.path() + "?device=lc-rs&requestGap=0&timeout=5s&delay=60000");
            String route = rig.camel.getRoutes().get(0).getId();
            readings.next();
            Usage before = Usage.now();

            for (int i = 0; i < ROUNDS; i++) {

                rig.camel.getRouteController().stopRoute(route);
                readings.take();
                rig.camel.getRouteController().startRoute(route);
                assertThat(readings.next()).containsEntry("distance", 1250);
            }

            before.awaitAgain();
        }
    }

    @Test
    void aContextThatHasStoppedLeavesNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        rig.poll("device=js-dw").next();
        rig.poll("device=lc-rs&address=2&passive=true");
        rig.call("device=lqt3051wl&address=3", Map.of("alarmLow", 1));

        rig.camel.stop();

        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before));
    }
}
