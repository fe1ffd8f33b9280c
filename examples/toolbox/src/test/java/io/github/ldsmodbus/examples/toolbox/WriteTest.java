package io.github.ldsmodbus.examples.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedLine;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteTest {
    @AutoClose
    private final SimulatedLine line = SimulatedLine.named("write");

    @Test
    void anOrdinarySettingIsWrittenWithoutAQuestion() {
        SimulatedDevice device = line.add("lqt3051wl", 1);

        assertThat(Run.piped("write -p sim:write -d lqt3051wl alarmLow=-5 alarmHigh=900")
                        .exits(0)
                        .out())
                .isEqualTo("Wrote alarmLow=-5, alarmHigh=900 to lqt3051wl at address 1 on sim:write.\n");
        assertThat(List.of(device.get("alarmLow"), device.get("alarmHigh"))).containsExactly(-5, 900);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "write -d lc-rs BUSADDRESS=9",
                "write -d lqt3051wl -a 0 alarmLow=1",
                "write -r x=holding:0x85 x=9",
                "write -d lc-rs -r x=holding:0x89 x=0",
                "factory-reset -d lc-rs",
                "save -d lc-rs -a 0"
            })
    void withoutATerminalARiskyChangeIsRefusedWhateverThePipeSays(String command) {
        SimulatedDevice device = line.add("lc-rs", 1);

        assertThat(Run.piped(command + " -p sim:write").exits(6).err()).contains("Nothing was sent", "--yes");
        assertThat(device.writes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"n\n", "\n", "", "yesterday\n"})
    void anythingButYesSendsNothing(String typed) {
        SimulatedDevice device = line.add("js-dw", 1);

        assertThat(Run.onTerminal(typed, "write -p sim:write -d js-dw busAddress=7")
                        .exits(6)
                        .out())
                .contains("busAddress=7 to js-dw at address 1 on sim:write", "[y/N]");
        assertThat(device.writes()).isEmpty();
    }

    @Test
    void aYesMovesTheDeviceAndSaysWhere() {
        SimulatedDevice device = line.add("js-dw", 1);

        assertThat(Run.onTerminal("y\n", "write -p sim:write -d js-dw --timeout 200ms busAddress=7")
                        .exits(0)
                        .out())
                .contains("From now on, reach it with --address 7.")
                .doesNotContain("Power-cycle");
        assertThat(device.powerCycle().address()).isEqualTo(7);
    }

    @Test
    void aBadValueIsFoundBeforeTheQuestion() {
        Run run = Run.onTerminal("y\n", "write -p sim:write -d lc-rs busAddress=999")
                .exits(2);

        assertThat(run.err()).contains("Nothing was sent. busAddress: 999 is outside 1 to 247");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void itTellsWhenAPowerCycleIsNeeded() {
        SimulatedDevice device = line.add("lc-rs", 3);

        assertThat(Run.piped("write -p sim:write -d lc-rs -a 3 baudRate=19200 --yes")
                        .exits(0)
                        .out())
                .contains("Power-cycle", "After that, reach it with --baud-rate 19200.");
        assertThat(Run.piped("save -p sim:write -d lc-rs -a 3").exits(0).out()).contains("Saved", "Power-cycle");
        device.powerCycle();
        assertThat(Run.piped("factory-reset -p sim:write -d lc-rs -a 3 -b 19200 --yes")
                        .exits(0)
                        .out())
                .contains("Restored", "Power-cycle");
        assertThat(device.powerCycle().address()).isEqualTo(1);
    }

    @Test
    void aBroadcastIsNotReportedAsConfirmed() {
        line.add("lqt3051wl", 1);

        assertThat(Run.piped("write -p sim:write -d lqt3051wl -a 0 alarmLow=1 --yes")
                        .exits(0)
                        .out())
                .startsWith("Sent to every lqt3051wl")
                .contains("no reply");
    }

    @Test
    void aRefusedWriteExitsWithFiveAndAnUnreachableDeviceWithThree() {
        line.add("lqt3051wl", 1).set("writeProtected", true);
        assertThat(Run.piped("write -p sim:write -d lqt3051wl alarmLow=1")
                        .exits(5)
                        .err())
                .contains("write-protected", "Not written: alarmLow");

        line.unplug();
        assertThat(Run.piped("write -p sim:write -d lqt3051wl alarmLow=1")
                        .exits(3)
                        .err())
                .contains("Cannot reach");
    }

    @Test
    void aWriteWhoseReplyIsLostIsInDoubtAndExitsWithFive() {
        SimulatedDevice device = line.add("lqt3051wl", 1).inject(Fault.LOST_REPLY);

        assertThat(Run.piped("write -p sim:write -d lqt3051wl --timeout 50ms alarmLow=1")
                        .exits(5)
                        .err())
                .contains("Unknown: alarmLow");
        assertThat(device.get("alarmLow")).isEqualTo(1);
    }
}
