package io.github.ldsmodbus.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TickerTest {

    @Test
    void anInterruptIsKeptAndNeitherEndsASleepNorMakesItSpin() {
        List<Boolean> interruptedAtPark = new ArrayList<>();
        Ticker ticker = new Ticker() {
            @Override
            public long nanos() {
                return interruptedAtPark.size();
            }

            @Override
            public void park(long nanos) {
                interruptedAtPark.add(Thread.currentThread().isInterrupted());
            }
        };
        Thread.currentThread().interrupt();

        ticker.sleepUntil(2);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(interruptedAtPark).containsExactly(false, false);
    }
}
