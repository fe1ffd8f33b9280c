package io.github.ldsmodbus.internal.site;

import static io.github.ldsmodbus.internal.site.SiteFiles.withDevices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.ldsmodbus.internal.option.LineOptions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each mistake in a site file is one fault, with its line and its cure. */
class SiteFaultsTest {
    private final SiteFiles files = new SiteFiles();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            FIRST: {device: lds, address: 2}                         | taken by 'first' (line 5)
            Hall: {device: lds, address: 2}                          | taken by 'hall' (line 2)
            "a,b": {device: lds, address: 2}                         | cannot be a name
            a/b: {device: lds, address: 2}                           | cannot be a name
            "a\\nb": {device: lds, address: 2}                       | cannot be a name
            a: {device: lds, address: 0x01}                          | also the address of 'first' (line 5)
            a: {device: lds}                                         | 'address' is missing
            a: {address: 2}                                          | 'device' is missing
            a: lds                                                   | expected keys with values
            a: {device: lds, address: 2-4}                           | not one address
            a: {device: lds, address: 0}                             | outside 1 to 247
            a: {device: swp-led16, address: 201}                     | outside 1 to 200
            a: {device: js-wd, address: 2}                           | Did you mean 'js-dw'?
            a: {device: meter.yaml, address: 2}                      | there is no file:conf/meter.yaml
            a: {device: lds, address: 2, dely: 1s}                   | Did you mean 'delay'?
            a: {device: lds, address: 2, delay: soon}                | not a duration
            a: {device: lds, address: 2, points: alrm}               | Did you mean 'alarm'?
            a: {device: lds, address: 2, points: busAddress}         | write-only
            a: {device: lds, address: 2, protocol: swp}              | are for swp-led16
            a: {device: swp-led16, address: 2, negatives: odd}       | no value of negatives
            a: {device: lds, address: {{unset}}}                     | the placeholder in '{{unset}}' cannot be resolved
            a: {device: lds, address: {{?unset}}}                    | cannot be resolved
            a: {device: lds, address: 2, tags: {Cable1Leak: x}}      | clashes with a point of lds
            a: {device: lds, address: 2, tags: {room: a, Room: b}}   | given twice
            a: {device: lds, address: 2, tags: {room: B, east}}      | 'east' has no value
            a: {device: lds, address: 2, tags: [room]}               | expected names with values
            a: {device: lds, address: 2, alarms: {x: {point: alrm}}} | Did you mean 'alarm'?
            a: {device: js-dw, address: 2, zones: {leakDistanc: []}} | Did you mean 'leakDistance'?
            a: {device: js-dw, address: 2, zones: {temperature: []}} | no alarm has 'temperature' as its location
            a: {device: lds, address: 2, <<: usual}                  | '<<' takes
            """)
    void aFaultOfADevice(String device, String message) {
        assertThat(files.faults(withDevices("first: {device: lds, address: 1}", device)))
                .startsWith("file:conf/site.yaml, line 6: ")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{name: a, from: 5, to: 9}, {name: b, from: 0, to: 5.1}] | 'a' (5 to 9) overlaps 'b' (0 to 5.1)
            [{name: a, from: 9, to: 5}]                              | runs backwards
            [{name: a, from: 5, to: 5.0}]                            | is empty
            [{name: a, from: 5}]                                     | 'to' is missing
            [{name: a, from: 0, to: 12,5}]                           | Write a decimal point
            {name: a, from: 0, to: 5}                                | expected a list
            [], LeakDistance: []                                     | given twice
            """)
    void aFaultOfZones(String zones, String message) {
        assertThat(files.faults(withDevices("a: {device: js-dw, address: 2, zones: {leakDistance: " + zones + "}}")))
                .startsWith("file:conf/site.yaml, line 5: a: zones: ")
                .contains(message);
    }

    @ParameterizedTest
    @FieldSource("io.github.ldsmodbus.internal.site.Tags#TAKEN")
    void aTagCannotTakeAKeyOfReadingsOrEvents(String key) {
        assertThat(files.faults("tags: {" + key + ": x}\n" + withDevices("a: {device: lds, address: 1}")))
                .startsWith("file:conf/site.yaml, line 1: the tag '" + key + "' clashes");
    }

    /** The one that is left out names a bean, so any word may be right. */
    static Stream<String> lineOptionsWithValues() {
        return LineOptions.NAMES.stream().filter(name -> !name.equals("sslContextParameters"));
    }

    @ParameterizedTest
    @MethodSource("lineOptionsWithValues")
    void everyLineOptionIsChecked(String option) {
        assertThat(files.faults(withDevices("a: {device: lds, address: 1}") + "    " + option + ": what"))
                .startsWith("file:conf/site.yaml, line 6: hall: ")
                .contains(option, "'what'");
    }

    @ParameterizedTest
    @CsvSource({"/dev/ttyUSB7, /dev/../dev/ttyUSB7", "tcp://localhost, rtu-tcp://LOCALHOST:502", "sim:twice, SIM:twice"
    })
    void twoLinesCannotShareAPort(String one, String other) {
        assertThat(files.faults("""
                lines:
                  a: {port: '%s', devices: {c: {device: lds, address: 1}}}
                  b: {port: '%s', devices: {d: {device: lds, address: 2}}}
                """.formatted(one, other))).contains("line 3: b: ", "also the port of 'a' (line 2)");
    }

    @ParameterizedTest
    @CsvSource({"4, devices:", "2, devices:", "0, devices:", "4, '# devices:'", "2, '# devices:'", "0, '# devices:'"})
    void aDeviceThatIsIndentedTooLittleIsNotTakenForALineWithNone(int indent, String key) {
        String line = "lines:\n  hall:\n    port: COM3\n    " + key + "\n";

        assertThat(files.faults(line + "sump:\n  device: lc-rs\n  address: 1".indent(indent)))
                .isEqualTo("file:conf/site.yaml, line 5: 'sump' looks like a device."
                        + " Indent it under the key 'devices' of its line.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            devices: sump                                | expected names with values
            devices: [{device: lds, address: 1}]         | no dashes
            device: {sump: {device: lds, address: 1}}    | Did you mean 'devices'?
            tags: {sump: {device: lds, address: 1}}      | expected a single value
            alarms: {sump: {device: lds, address: 1}}    | 'sump' is no
            baudRate: fast                               | 'fast'
            """)
    void aLineWithoutDevicesIsStillChecked(String key, String message) {
        assertThat(files.faults("lines:\n  hall:\n    port: COM3\n    " + key))
                .startsWith("file:conf/site.yaml, line 4: ")
                .contains(message);
    }

    @Test
    void allFaultsComeAtOnce() {
        String faults = files.faults("""
                lines:
                  hall:
                    port: tpc://127.0.0.1
                    baudRate: fast
                    parity: evn
                    devices:
                      a:
                        device: lds
                        address: 300
                        points: nothing
                        delay: -1
                  annex:
                    devices:
                """);

        assertThat(faults).startsWith("The site file has 7 faults:").contains("Did you mean 'even'?");
        assertThat(faults.lines().skip(1).map(line -> line.replaceFirst(".*?, line (\\d+):.*", "$1")))
                .containsExactly("3", "4", "5", "9", "10", "11", "13");
    }

    @Test
    void aProfilesFaultsAreToldOnceBesideTheSites() {
        files.put("file:conf/meter.yaml", "points: {level: {table: holding, register: far}}");
        files.put("file:conf/named.yaml", "points: {Name: {table: holding, register: 1}}");

        assertThat(files.faults(withDevices(
                        "a: {device: meter.yaml, address: 1}",
                        "b: {device: meter.yaml, address: 2}",
                        "c: {device: named.yaml, address: 3}")))
                .startsWith("The site file has 2 faults:")
                .contains("line 5: a: device: file:conf/meter.yaml, line 1: ", "line 7: c: device: the point 'name'");
    }

    @Test
    void aModbusTcpGatewayCannotCarryTheScannersOwnProtocol() {
        assertThat(files.faults(withDevices("a: {device: swp-led16, address: 1, protocol: swp}")
                        .replace("COM3", "tcp://127.0.0.1")))
                .contains("line 5: a: protocol=swp is not standard Modbus");
    }

    @Test
    void aFileThatIsNoSiteSaysSo() {
        assertThat(files.faults("")).contains("A site file needs lines with devices");
        assertThat(files.faults("tags: {a: b}")).contains("'lines' is missing");
        assertThat(files.faults("lines:\n  - port: COM3"))
                .contains("line 2: lines: expected names with values and no dashes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.open("file:none.yaml"))
                .withMessageContaining("no such site file");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.open("site.yaml"))
                .withMessageContaining("site:file:site.yaml");
    }
}
