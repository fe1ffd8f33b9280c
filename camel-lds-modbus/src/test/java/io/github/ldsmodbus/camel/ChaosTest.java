package io.github.ldsmodbus.camel;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import io.github.ldsmodbus.WriteFailedException;
import io.github.ldsmodbus.internal.link.Timing;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.VirtualTicker;
import io.github.ldsmodbus.sim.internal.AttachedDevice;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import io.github.ldsmodbus.sim.internal.StandardSlave.Table;
import io.github.ldsmodbus.testkit.Repeats;
import io.github.ldsmodbus.testkit.Rig;
import io.github.ldsmodbus.testkit.Stepper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every fault at random, on a virtual clock. Each register's value tells its address, its number and the sweep. */
class ChaosTest {

    private static final List<Integer> REGISTERS = List.of(0, 2, 4);
    private static final int SETPOINT = 9;
    private static final List<Fault> FAULTS =
            Stream.of(Fault.values()).filter(fault -> fault != Fault.NONE).toList();

    private final VirtualTicker clock = new VirtualTicker();

    @AutoClose
    private final Rig rig = new Rig(clock);

    private final AtomicInteger sweep = new AtomicInteger();
    private final AtomicInteger requests = new AtomicInteger();

    private static int value(int address, int register, int sweep) {
        return address << 13 | register << 10 | (sweep & 0x3FF);
    }

    private StandardSlave slave(int address) {
        return new StandardSlave("telltale", address) {
            @Override
            protected OptionalInt read(Table table, int register) {
                return table == Table.INPUT
                        ? OptionalInt.of(value(address(), register, sweep.get()))
                        : super.read(table, register);
            }
        }.put(Table.HOLDING, SETPOINT, 0);
    }

    @ParameterizedTest(name = "seed {0}: {1} devices, {2} registers each, {3} requests")
    @CsvSource({"1, 7, 3, 100000", "2, 1, 3, 20000", "3, 2, 1, 20000", "4, 1, 1, 20000"})
    void noValueIsEverWrong(long seed, int devices, int registers, int least) {

        Random random = new Random(seed);
        List<StandardSlave> slaves =
                IntStream.rangeClosed(1, devices).mapToObj(this::slave).toList();
        List<AttachedDevice> drops = slaves.stream().map(rig.wire::attach).toList();
        rig.wire.pace(true);
        rig.wire.tap(frame -> {
            requests.incrementAndGet();
            if (random.nextInt(1000) == 0) {
                rig.line.unplug();
                rig.line.plugIn();
            }
            Fault fault = FAULTS.get(random.nextInt(FAULTS.size()));
            // Babble takes the whole line for a second, so it is rarer.
            if (random.nextInt(fault == Fault.BABBLE ? 100 : 5) == 0) {
                drops.get(frame[0] - 1).inject(fault, 1);
            }
        });
        Stepper route = rig.step("address=1-" + devices + "&emitOffline=true"
                + REGISTERS.stream()
                        .limit(registers)
                        .map(register -> "&register.r" + register + "=input:" + register)
                        .collect(joining()));
        // With one register the same read follows itself, and may get the reply that the last was still owed.
        NavigableMap<Long, Integer> sweepsByTime = new TreeMap<>();
        long mayBeOwed = registers == 1 ? Timing.DEFAULT.replyWindow() : 0;
        int right = 0;
        int lost = 0;
        while (requests.get() < Repeats.of(least / 5, least)) {
            int now = sweep.incrementAndGet();
            sweepsByTime.put(clock.nanos(), now);
            int oldest = sweepsByTime
                    .floorEntry(Math.max(sweepsByTime.firstKey(), clock.nanos() - mayBeOwed))
                    .getValue();
            boolean outage = random.nextInt(300) == 0;
            drops.forEach(drop -> drop.offline(outage && random.nextBoolean()));
            for (Reading reading : route.sweep()) {
                for (Sample sample : reading.samples()) {
                    int register = Integer.parseInt(sample.name().substring(1));
                    assertThat(sample.value())
                            .as("sweep %d: %s", now, reading)
                            .matches(value -> value == null
                                    || IntStream.rangeClosed(oldest, now)
                                            .anyMatch(then -> value.equals(value(reading.address(), register, then))));
                    assertThat(sample.value() == null).isEqualTo(sample.error() != null);
                    right += sample.value() == null ? 0 : 1;
                    lost += sample.value() == null && !outage ? 1 : 0;
                }
                if (reading.status().equals("offline")) {
                    clock.advance(Duration.ofSeconds(2));
                }
            }
            if (now % 10 == 0) {
                write(slaves.get(random.nextInt(devices)), now & 0xFFFF);
            }
        }
        System.out.printf(
                "seed %d: %d requests, %d values right, %d lost, none wrong%n", seed, requests.get(), right, lost);
        assertThat(lost).isLessThan(right / 20);
    }

    private void write(StandardSlave slave, int value) {
        Exception failure = rig.send(
                        "register.setpoint=holding:" + SETPOINT + "&address=" + slave.address(),
                        Map.of("setpoint", value))
                .getException();
        boolean holds = slave.stored(Table.HOLDING, SETPOINT) == value;
        if (failure == null) {
            assertThat(holds).isTrue();
        } else if (((WriteFailedException) failure).getUnknown().isEmpty()) {
            assertThat(holds)
                    .as(failure.getMessage())
                    .isEqualTo(!((WriteFailedException) failure).getWritten().isEmpty());
        }
    }
}
