package io.github.ldsmodbus.examples.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ListingTest {
    @Test
    void devicesListsTheBuiltInOnes() {
        assertThat(Run.piped("devices").exits(0).out())
                .containsPattern("swp-led16 +1-200 +SWP")
                .hasLineCount(10);
    }

    @Test
    void describeGivesRangeUnitAndWhatNeedsAYes() {
        assertThat(Run.piped("describe -d lqt3051wl pv1 frequency").exits(0).out())
                .containsPattern("pv1 \\* +holding 4 +float32 +read\n")
                .containsPattern("frequency +holding 3 +uint16 +read-write ! +420 to 480 MHz");
        assertThat(Run.piped("describe -r t=input:1:int16 --json").exits(0).out())
                .startsWith("[{\"name\":\"t\",\"table\":\"input\"");
    }

    @Test
    void aTableWrapsToTheTerminal() {
        assertThat(Run.onTerminal("", "describe -d js-dw").exits(0).out().lines())
                .allMatch(line -> line.length() <= 80)
                .anyMatch(line -> line.endsWith("57600"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void portsGivesAStableNameWhereThereIsOne(@TempDir Path dev) throws IOException {
        Path adapter = Files.createFile(dev.resolve("ttyUSB0")).toRealPath();
        Path byId = Files.createDirectory(dev.resolve("by-id"));
        Path link = Files.createSymbolicLink(byId.resolve("usb-FTDI-if00"), Path.of("../ttyUSB0"));
        Files.createSymbolicLink(byId.resolve("usb-unplugged"), Path.of("../ttyUSB1"));
        StringWriter out = new StringWriter();
        PortsCommand ports = new PortsCommand(
                new Terminal(Terminal.Kind.PIPE, () -> new Terminal.Size(24, 80), Reader.nullReader(), out, out));

        ports.print(Map.of(adapter.toString(), "FT232R"), byId);
        ports.print(Map.of(), dev.resolve("absent"));

        assertThat(out.toString()).startsWith(adapter + "  FT232R\n  stable name: " + link + "\nNo serial port found.");
    }
}
