package io.github.ldsmodbus.camel;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.internal.transport.SerialSettings;
import io.github.ldsmodbus.internal.transport.Transport;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.ConverterSettings;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.sim.internal.StandardSlave.Table;
import io.github.ldsmodbus.testkit.Readings;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A reply is owed until it cannot come any more, whatever the connection and the gateway's speed do. */
class OwedRepliesTest {

    /** What happens to the next bytes that a connection has read. */
    private interface Mishap {
        void strike(byte[] bytes) throws IOException;
    }

    private final VirtualTicker clock = new VirtualTicker();
    private final AtomicReference<Mishap> mishap = new AtomicReference<>();
    private byte[] kept;
    private Duration lag = Duration.ZERO;

    /** It sends what was {@link #kept} so long into its next connection. */
    private final class Keeper implements Transport {
        private final Transport line;
        private final long keptComesAt = kept == null ? Long.MAX_VALUE : clock.nanos() + lag.toNanos();

        Keeper(Transport line) {
            this.line = line;
        }

        @Override
        public int read(byte[] buffer, long timeoutNanos) throws IOException {
            long untilKept = kept == null ? Long.MAX_VALUE : keptComesAt - clock.nanos();
            int count = untilKept <= 0 ? 0 : line.read(buffer, Math.min(timeoutNanos, untilKept));
            if (count == 0 && untilKept <= Math.max(0, timeoutNanos)) {
                count = kept.length;
                System.arraycopy(kept, 0, buffer, 0, count);
                kept = null;
            } else if (count > 0 && mishap.get() != null) {
                mishap.getAndSet(null).strike(Arrays.copyOf(buffer, count));
            }
            return count;
        }

        @Override
        public void write(byte[] frame) throws IOException {
            line.write(frame);
        }

        @Override
        public boolean configure(SerialSettings settings) throws IOException {
            return line.configure(settings);
        }

        @Override
        public void close() {
            line.close();
        }
    }

    /** The cable is dry when the link breaks, and wet when it is back. */
    @ParameterizedTest
    @CsvSource({"alarm, 50", "alarm, 700", "alarm, 1400", "cable1Length, 50", "cable1Length, 700", "cable1Length, 1400"
    })
    void aReplyThatAGatewayKeptThroughAnOutageAnswersNothing(String cutAt, int lagMillis) {
        try (Rig rig = new Rig(clock, LineKind.DEVICE_SERVER)) {
            SimulatedDevice detector = rig.line.add("lds2000", 1);
            rig.wire.fetch(1).responseTime(Duration.ofMillis(20));
            rig.wire.faults().interpose(Keeper::new);
            lag = Duration.ofMillis(lagMillis);
            Stepper route = rig.step("device=lds2000&points=cable1Leak&emitOffline=true");
            route.one();
            mishap.set(reply -> {
                kept = reply;
                rig.line.unplug();
                throw new IOException("the link broke.");
            });
            assertThat(rig.send("device=lds2000&operation=read&points=" + cutAt, null)
                            .getException())
                    .isNotNull();

            clock.advance(Duration.ofMinutes(5));
            detector.set("cable1Leak", true);
            rig.line.plugIn();

            assertThat(route.sweepFor(Duration.ofSeconds(5), Duration.ZERO))
                    .filteredOn(Readings::isOk)
                    .hasSizeGreaterThan(50)
                    .allMatch(Readings::showsLeak);
            assertThat(kept).isNull();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReplyThatIsReadAfterALongPauseIsAskedForAgain(LineKind kind) {
        try (Rig rig = new Rig(clock, kind)) {
            SimulatedDevice detector = rig.line.add("lds2000", 1);
            rig.wire.faults().interpose(Keeper::new);
            mishap.set(reply -> {
                clock.advance(Duration.ofSeconds(40));
                detector.set("cable1Leak", true);
            });

            assertThat(rig.read("device=lds2000&points=cable1Leak&retries=0"))
                    .containsEntry("status", "ok")
                    .containsEntry("cable1Leak", true);
        }
    }

    /** At the default baudRate each block would take a quarter of a second, and this serial side takes no time. */
    @ParameterizedTest
    @CsvSource({"20, 120", "20, 200", "20, 300", "400, 480"})
    void aHiddenRepeatIsNoticedWhateverTheSpeedOfTheGatewaysSerialSide(int usual, int wait) {
        try (Rig rig = new Rig(clock, LineKind.CONVERTER)) {
            rig.wire.converter(new ConverterSettings(Duration.ofMillis(wait), 1, Duration.ZERO, true, false));
            StandardSlave meter = new StandardSlave("meter", 1);
            IntStream.range(0, 120)
                    .forEach(n -> meter.put(Table.HOLDING, n, 111).put(Table.HOLDING, 1000 + n, 222));
            AtomicInteger requests = new AtomicInteger();
            rig.wire
                    .attach(meter)
                    .responseTime(request -> Duration.ofMillis(
                            requests.incrementAndGet() > 40 && requests.get() % 21 == 5 ? wait + 30 : usual));
            String points = IntStream.range(0, 120)
                    .mapToObj(n -> "register.a%d=holding:%d&register.b%d=holding:%d".formatted(n, n, n, 1000 + n))
                    .collect(joining("&"));

            List<Reading> readings = rig.step(points).sweepFor(Duration.ofMinutes(2), Duration.ofMillis(200));

            assertThat(readings).hasSizeGreaterThan(50).allMatch(Readings::isOk);
            assertThat(readings)
                    .map(reading -> reading.get("a0") + " " + reading.get("b0"))
                    .containsOnly("111 222");
        }
    }
}
