package io.github.ldsmodbus.camel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.LineBusyException;
import io.github.ldsmodbus.WriteFailedException;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.LineKind;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.sim.internal.StandardSlave.Table;
import io.github.ldsmodbus.testkit.Distance;
import io.github.ldsmodbus.testkit.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many writes at once, with default options. Times are the virtual clock's, in seconds. */
class ValvesTest {
    private static final String VALVE = "register.valve=holding:0&address=";

    private final VirtualTicker clock = new VirtualTicker();
    private final Map<Integer, Double> closedAt = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> allSent = new CompletableFuture<>();
    private final List<CompletableFuture<Exchange>> writes = new ArrayList<>();
    private Rig rig;

    @AfterEach
    void close() {
        allSent.complete(true);
        rig.close();
    }

    private void line(LineKind kind, IntStream addresses) {
        rig = new Rig(clock, kind);
        rig.wire.pace(true);
        addresses.forEach(address -> rig.wire.attach(
                new StandardSlave("valve", address) {
                    @Override
                    protected void write(Table table, int register, int value) {
                        closedAt.put(address, clock.nanos() / 1e9);
                        super.write(table, register, value);
                    }
                }.put(Table.HOLDING, 0, 0)));
        // The clock must not run on before all are queued.
        rig.onFrame(frame -> allSent.join());
    }

    private void post(String options, Map<String, ?> body) throws Exception {
        AsyncProducer producer = rig.camel.getEndpoint(rig.uri(options)).createAsyncProducer();
        rig.camel.addService(producer, true, true);
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getMessage().setBody(body);
        writes.add(producer.processAsync(exchange));
    }

    private List<Exception> failures() {
        allSent.complete(true);
        return writes.stream()
                .map(write -> write.orTimeout(60, SECONDS).join().getException())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"200, 250, 9", "100, 600, 15"})
    void sixteenCloseAsFastAsADistantLinkAllows(int low, int high, double seconds) throws Exception {
        line(LineKind.TCP_DEVICE, IntStream.rangeClosed(1, 16));
        new Distance(low, high).before(rig.wire, 1);
        for (int address = 1; address <= 16; address++) {
            post(VALVE + address, Map.of("valve", 1));
        }

        assertThat(failures()).containsOnlyNulls();
        assertThat(closedAt).hasSize(16);
        assertThat(closedAt.values()).allMatch(time -> time < seconds);
    }

    @ParameterizedTest
    @CsvSource({"SERIAL, 2", "TCP_DEVICE, 5", "CONVERTER, 7"})
    void oneBehindThreeDeadOnesWaitsForOneTryOfEach(LineKind kind, double seconds) throws Exception {
        line(kind, IntStream.of(4));
        for (int address = 1; address <= 4; address++) {
            post(VALVE + address, Map.of("valve", 1));
        }

        List<Exception> failures = failures();

        assertThat(failures.subList(0, 3)).hasOnlyElementsOfType(WriteFailedException.class);
        assertThat(failures.get(3)).isNull();
        assertThat(closedAt.get(4)).isLessThan(seconds);
    }

    @Test
    void writesToOneDeviceKeepTheirOrderAndNoneIsRefusedWhileTheLineIdles() throws Exception {
        line(LineKind.TCP_DEVICE, IntStream.of(1));
        new Distance(100, 600).before(rig.wire, 1);
        for (int value = 1; value <= 30; value++) {
            post(VALVE + 1, Map.of("valve", value));
        }

        assertThat(failures()).containsOnlyNulls();
        assertThat(closedAt.get(1)).as("longer than queueTimeout").isGreaterThan(30);
        assertThat(rig.line.device(1).writes())
                .map(write -> write.value())
                .hasSize(30)
                .isSorted();
    }

    @Test
    void writesThatPileUpForASilentDeviceAreNotKeptForEverAndTheErrorBlamesNoBusyLine() throws Exception {
        line(LineKind.SERIAL, IntStream.of(1));
        for (int value = 1; value <= 40; value++) {
            post(VALVE + 2, Map.of("valve", value));
        }

        assertThat(failures().get(39))
                .isInstanceOf(LineBusyException.class)
                .hasMessageContaining("has not answered")
                .hasMessageNotContaining("busy");
        assertThat(clock.nanos()).isLessThan(SECONDS.toNanos(35));
    }

    @Test
    void aChangeOfAddressOvertakesNoWriteAndIsOvertakenByNone() throws Exception {
        line(LineKind.SERIAL, IntStream.of(1, 2));
        rig.line.add("lds2000", 3);
        post(VALVE + "1&verifyDelay=5s", Map.of("valve", 1));
        post("device=lds2000&address=3&allowCommissioning=true", Map.of("busAddress", 9));
        post(VALVE + 2, Map.of("valve", 1));

        assertThat(failures()).containsOnlyNulls();
        assertThat(rig.takeFrames())
                .map(frame -> frame.matches("0[12] .*") ? frame.substring(0, 2) : "99")
                .startsWith("01", "01", "01", "99")
                .endsWith("99", "02", "02");
    }
}
