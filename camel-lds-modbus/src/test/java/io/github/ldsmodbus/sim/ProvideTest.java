package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.internal.transport.Parity;
import io.github.ldsmodbus.sim.internal.StandardSlave;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProvideTest extends Bench {

    private static final String READ = "03 04 00 00 00 01";

    @Test
    void aProvidedInstrumentHearsAtAnySpeedUntilItsLastUserLeaves() throws IOException {
        Runnable first = wire.provide("js-dw", 3);
        Runnable second = wire.provide("JS_DW", 3);
        tune(57600, Parity.EVEN);
        first.run();
        first.run();
        assertThat(ask(READ)).isNotEmpty();
        second.run();
        assertThat(ask(READ)).isEmpty();
    }

    @Test
    void oneThatTheUserHasFetchedStays() throws IOException {
        Runnable withdraw = wire.provide("js-dw", 3);
        line.device(3).set("leakDistance", 2.41);
        withdraw.run();
        wire.provide("js-dw", 3).run();
        assertThat(ask(READ)).isEqualTo("03 04 02 00 F1");
    }

    @Test
    void aLineThatWasSetUpGetsNothing() throws IOException {
        line.add("lds", 9);
        wire.provide("js-dw", 3);
        wire.provide("js-dw", 9).run();
        wire.provideAllIfEmpty();
        assertThatThrownBy(() -> line.device(3)).hasMessageContaining("one of [9]");
    }

    @Test
    void aBroadcastAddressGetsNothing() {
        wire.provide("lc-rs", 0);
        wire.provide("lds", 255);
        wire.provide("meter", 0, () -> new StandardSlave("meter", 0));
        assertThatThrownBy(() -> line.device(1)).hasMessageContaining("start the route first");
    }

    @Test
    void twoKindsCannotShareAnAddress() {
        wire.provide("meter", 3, () -> new StandardSlave("meter", 3));
        assertThatThrownBy(() -> wire.provide("js-dw", 3))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("meter at address 3", "another address");
    }

    @Test
    void aScanOfAnEmptyLineFindsOneOfEach() {
        wire.provideAllIfEmpty();
        assertThat(IntStream.rangeClosed(1, 5)
                        .mapToObj(address -> line.device(address).toString().split(" ", 2)[0]))
                .containsExactly("js-dw", "lds2000", "lc-rs", "swp-led16", "lqt3051wl");
    }

    @Test
    void scansShareTheirInstrumentsAndAddNoneBesideAnEndpoints() throws IOException {
        Runnable first = wire.provideAllIfEmpty();
        Runnable second = wire.provideAllIfEmpty();
        first.run();
        assertThat(ask("01 04 00 00 00 01")).isNotEmpty();
        second.run();
        wire.provide("js-dw", 3);
        wire.provideAllIfEmpty();
        assertThat(ask("01 04 00 00 00 01")).isEmpty();
    }
}
