package io.github.ldsmodbus.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.internal.transport.Parity;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LcRsTest extends Bench {

    private static final String READ = "01 03 00 00 00 01 84 0A";
    private static final String SAVE = "01 06 00 80 00 00 88 22";
    private static final String DISTANCE = sealed("01 03 02 04 E2");

    private final SimulatedDevice device = line.add("lc-rs", 1);

    @Test
    void itTakesTheManualsRequests() throws IOException {
        assertThat(exchange(READ)).isEqualTo(DISTANCE);
        assertThat(exchange("01 03 00 06 00 02 24 0A")).isEqualTo(sealed("01 03 04 00 01 02 03"));
        assertEchoed("01 06 00 83 00 00 78 22");
        assertEchoed("01 06 00 84 25 80 D2 D3");
        assertThat(device.get("firmware")).isEqualTo("1.2.3");
    }

    @ParameterizedTest
    @CsvSource({
        "01 03 00 01 00 01,01 83 02 00 01",
        "01 03 00 00 00 09,01 83 02 00 01",
        "01 03 00 80 00 01,01 83 02 00 01",
        "01 06 00 00 00 01,01 86 02 00 01",
        "01 06 00 85 00 F8,01 86 02 00 02",
        "01 06 00 84 04 B0,01 86 02 00 02",
        "01 04 00 00 00 01,''"
    })
    void anExceptionHasSevenBytes(String request, String reply) throws IOException {
        assertThat(ask(request)).isEqualTo(reply);
    }

    @Test
    void aSettingNeedsASaveAndAPowerCycle() throws IOException {
        assertEchoed("01 06 00 85 00 02 19 E2");
        assertThat(device.powerCycle().get("busAddress")).isEqualTo(1);
        assertEchoed("01 06 00 85 00 02 19 E2");
        assertEchoed(SAVE);
        assertThat(ask("01 03 00 85 00 01")).isEqualTo("01 03 02 00 02");
        assertThat(device.powerCycle().address()).isEqualTo(2);
    }

    @Test
    void theSpeedTakesTwoRegistersAndHalfOfOneLeavesItDeaf() throws IOException {
        ask("01 06 00 83 00 01");
        ask("01 06 00 84 C2 00");
        assertEchoed(SAVE);
        device.powerCycle();
        tune(115200, Parity.NONE);
        assertThat(exchange(READ)).isEqualTo(DISTANCE);

        ask("01 06 00 83 00 00");
        assertEchoed(SAVE);
        assertThat(device.powerCycle().get("baudRate")).isEqualTo(49664);
        assertThat(exchange(READ)).isEmpty();
    }

    @Test
    void aFactoryResetIsASettingLikeTheOthers() throws IOException {
        device.set("baudRate", 19200);
        tune(19200, Parity.NONE);
        assertEchoed("01 06 00 89 00 00 58 20");
        assertThat(device.powerCycle().get("baudRate")).isEqualTo(19200);
        assertEchoed("01 06 00 89 00 00 58 20");
        assertEchoed(SAVE);
        device.powerCycle();
        tune(9600, Parity.NONE);
        assertThat(exchange(READ)).isEqualTo(DISTANCE);
    }

    @Test
    void aBroadcastIsCarriedOutInSilence() throws IOException {
        assertThat(ask("00 06 00 85 00 09") + ask("00 06 00 80 00 00")).isEmpty();
        assertThat(device.powerCycle().address()).isEqualTo(9);
    }

    @Test
    void inContinuousModeItSendsADistanceEvery50Milliseconds() throws IOException {
        ticker.advance(Duration.ofSeconds(1));
        device.set("mode", "continuous");
        assertThat(listen(49)).isEmpty();
        assertThat(listen(51)).isEqualTo(DISTANCE + " " + DISTANCE);
        ticker.advance(Duration.ofMillis(50));
        device.set("distance", 7);
        assertThat(listen(50)).isEqualTo(DISTANCE + " " + sealed("01 03 02 00 07"));
    }

    @Test
    void itObeysRequestsAmidTheStreamAndNoFrameIsCutInTwo() throws IOException {
        wire.pace(true);
        device.set("mode", "continuous");
        ticker.advance(Duration.ofMillis(35));
        String poll = sealed("01 06 00 87 00 01");
        send(poll);
        assertThat(listen(40)).isEqualTo(poll + " " + DISTANCE);
        assertThat(exchange(SAVE)).contains(SAVE, DISTANCE);
        device.powerCycle();
        listen(20);
        assertThat(listen(1000)).isEmpty();
    }

    @Test
    void aStreamThatNobodyReadsDoesNotPileUp() throws IOException {
        device.set("mode", "continuous");
        ticker.advance(Duration.ofDays(30));
        assertThat(HEX.parseHex(listen(0))).hasSize(40 * 7);
    }
}
