package io.github.ldsmodbus.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Profiles as people save them, and as they get them wrong. */
class ProfileFilesTest {
    private static final String CLEAN = """
            name: 水箱
            # 液位计, from page 3
            points:
              液位: {table: holding, register: 26, type: int16, order: BADC, scale: 0.1, unit: °C, noData: [0x7FFF], writable: true}
              mode: {reference: 30002, values: {0: 1200, 1: 2400}}
            """;

    private static Profile load(Map<String, byte[]> files) {
        return Profiles.load(
                "file:p.yaml",
                Map.of(),
                location -> files.containsKey(location) ? new ByteArrayInputStream(files.get(location)) : null);
    }

    private static Profile load(byte[] bytes) {
        return load(Map.of("file:p.yaml", bytes));
    }

    private static Profile load(String text) {
        return load(text.getBytes(UTF_8));
    }

    static Stream<byte[]> savedForms() {
        Stream<byte[]> encoded = Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
                .flatMap(charset ->
                        Stream.of(CLEAN, "\uFEFF" + CLEAN).map(text -> text.getBytes(Charset.forName(charset))));
        Stream<String> typed = Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " \t\n"),
                CLEAN.replace(": ", ":\t"),
                CLEAN.replace(' ', '\u00A0'),
                "---\n" + CLEAN + "...\n",
                CLEAN + "---\n",
                CLEAN.strip(),
                CLEAN + "\u001A",
                CLEAN.replace("26", "0026"),
                CLEAN.replace("26", "２６").replace("holding", "ｈｏｌｄｉｎｇ"),
                CLEAN.replace("26", "0x1A"),
                CLEAN.replace("26", "26.0"),
                CLEAN.replace("0.1", "1e-1"),
                CLEAN.replace("0x7FFF", "32767"),
                CLEAN.replaceAll("(?<=[ \\[{])(\\d[\\dxF.]*|true)(?=[,:\\]}])", "\"$1\""),
                CLEAN.replace("table: holding", "TABLE: Holding")
                        .replace("noData", "no_data")
                        .replace("points", "Points")
                        .replace("BADC", "badc")
                        .replace("int16", "INT16")
                        .replace("true", "Yes"));
        return Stream.concat(encoded, typed.map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aFileMeansTheSameHoweverItWasSaved(byte[] file) {
        Profile profile = load(file);

        Point level = profile.point("液位");
        assertThat(List.of(
                        profile.name(),
                        level.table(),
                        level.register(),
                        level.unit(),
                        level.access().writable()))
                .containsExactly("水箱", Table.HOLDING, 26, "°C", true);
        assertThat(level.encoding().decode(List.of(0x2101))).isEqualTo(Decoded.of(28.9));
        assertThat(level.encoding().decode(List.of(0xFF7F))).isEqualTo(Decoded.NO_DATA);
        assertThat(profile.point("mode").encoding().decode(List.of(1))).isEqualTo(Decoded.of(2400));
    }

    @ParameterizedTest
    @CsvSource({"GBK, 液位", "GBK, 状态", "Windows-1252, Höhe"})
    void aCodePageIsRefusedByName(String charset, String name) {
        assertThatThrownBy(
                        () -> load(("points:\n  " + name + ": {reference: 40001}").getBytes(Charset.forName(charset))))
                .hasMessageContaining(charset)
                .hasMessageContaining("Save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: {table: holding, regster: 1}                         | 'regster' is no key. Did you mean 'register'?
            a: {table: holding, register: 1, register: 2}           | 'register' is given twice
            a: {table: holding, register: 1, scale: 0,1}            | Write a decimal point
            a: {table: holding, register: 1, scale: "0,1"}          | Write a decimal point
            a: {table: holding, register: 1, offset: 2,5}           | Write a decimal point
            a: {table: holding, register: 1,000}                    | no thousands separator
            a: {table: holding, register:1}                         | needs an ASCII colon and a space
            a: {table: holding, register: 65535, type: float32}     | run past 65535
            a: {table: holding, register: 65536}                    | outside 0 to 65535
            a: {table: holding, register: 400001}                   | write 'reference: 400001'
            a: {reference: 40000}                                   | is not a reference
            a: {reference: 1}                                       | is not a reference
            a: {reference: 40001, table: input}                     | is in the holding table
            a: {reference: 40001, register: 0}                      | Keep one
            a: {register: 0}                                        | give a table
            Status: {reference: 40001}                              | taken by the reading itself
            a: {reference: 30001, writable: true}                   | cannot write the input table
            a: {reference: 00001, type: int16}                      | its type is bool
            a: {reference: 40001, type: string}                     | needs a length
            a: {reference: 40001, bit: 16}                          | outside 0 to 15
            a: {reference: 40001, mask: 0x11}                       | next to each other
            a: {reference: 40001, noData: [0x10000]}                | does not fit
            a: {reference: 40001, values: [a, b], scale: 2}         | applies to numbers only
            a: {reference: 40001, min: 2, max: 1}                   | min is above max
            a: {reference: 40001, function: 3}                      | 6 or 16
            a: {reference: 40001, when: b}                          | 'b' is no point
            a: {reference: 40001, when: a}                          | names a readable bool point
            a: {reference: 40001, type: custom}                     | for the built-in devices
            a: {reference: 40001, unit: %}                          | quote a value that starts with %
            a: !!java.net.URL {reference: 40001}                    | Remove the tag
            a: 40001                                                | expected keys with values
            a: *nothing                                             | has no anchor
            """)
    void aFaultNamesItsFileLineAndCause(String point, String cause) {
        assertThatThrownBy(() -> load("name: p\npoints:\n  " + point + "\n"))
                .hasMessageContaining("file:p.yaml, line 3: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aFileThatIsNoProfileSaysWhatItIs() {
        assertThatThrownBy(() -> load("")).hasMessageContaining("the file is empty");
        assertThatThrownBy(() -> load("```yaml\n" + CLEAN + "```")).hasMessageContaining("line 1: a Markdown fence");
        assertThatThrownBy(() -> load(CLEAN + "---\n" + CLEAN)).hasMessageContaining("a second document");
    }

    @Test
    void allFaultsAreReportedAtOnce() {
        assertThatThrownBy(() -> load("""
                nme: p
                points:
                  a: {reference: 40001, scael: 2}
                  A: {reference: 40002}
                \tb: {reference: 40003, type: flaot32}
                """))
                .hasMessageStartingWith("The profile has 5 faults")
                .message()
                .containsSubsequence(
                        "line 1: 'nme' is no key. Did you mean 'name'?",
                        "line 3: point 'a': 'scael'",
                        "line 4: the point 'A' is a duplicate of the one on line 3",
                        "line 5: a tab indents",
                        "line 5: point 'b': type");
    }

    @ParameterizedTest
    @CsvSource({
        "00001, COIL, 0",
        "10001, DISCRETE, 0",
        "30010, INPUT, 9",
        "40001, HOLDING, 0",
        "400001, HOLDING, 0",
        "465536, HOLDING, 65535",
        "049999, COIL, 49998"
    })
    void aReferenceCountsFromOne(String reference, Table table, int register) {
        assertThat(load("points: {a: {reference: " + reference + "}}").point("a"))
                .extracting(Point::table, Point::register)
                .containsExactly(table, register);
    }

    @Test
    void aRegisterIsNeverGuessedToBeAReference() {
        assertThat(load("points: {a: {table: holding, register: 40001}}")
                        .point("a")
                        .register())
                .isEqualTo(40001);
    }

    @Test
    void aChildAddsKeysToAParentsPointUnlessItMovesIt() {
        Profile profile = load(Map.of(
                "file:p.yaml",
                        "extends: sub/../base.yaml\npoints: {Temperature: {offset: 1}, leakDistance: {reference: 30001}}"
                                .getBytes(UTF_8),
                "file:base.yaml", "extends: JS_DW\nmaxRegisters: 4".getBytes(UTF_8)));

        assertThat(List.of(profile.name(), profile.quirks(), profile.maxRegisters(), profile.maxAddress()))
                .containsExactly("p", Quirks.JS_DW, 4, 255);
        assertThat(profile.point("temperature").name()).isEqualTo("temperature");
        assertThat(profile.point("temperature").encoding().decode(List.of(289))).isEqualTo(Decoded.of(29.9));
        assertThat(profile.point("leakDistance").encoding().decode(List.of(241)))
                .isEqualTo(Decoded.of(241));
    }

    @Test
    void aCycleOfExtendsIsNamed() {
        assertThatThrownBy(() -> load(Map.of(
                        "file:p.yaml",
                        "extends: q.yaml".getBytes(UTF_8),
                        "file:q.yaml",
                        "\nextends: file:p.yaml".getBytes(UTF_8))))
                .hasMessage(
                        "file:q.yaml, line 2: 'extends' runs in a cycle: file:p.yaml extends file:q.yaml extends file:p.yaml.");
    }

    private static String withPoints(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "  p" + i + ": {table: input, register: " + i + "}\n")
                .collect(joining("", "points:\n", ""));
    }

    @Test
    void theLimitsAreAsStated() {
        String bomb = IntStream.range(1, 30)
                .mapToObj(i -> "k" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(joining("", "k0: &a0 x\n", ""));

        assertThat(load(withPoints(10_000)).points()).hasSize(10_000);
        assertThatThrownBy(() -> load(withPoints(10_001))).hasMessageContaining("10,000 points at most");
        assertThatThrownBy(() -> load(CLEAN + "#".repeat(1 << 20))).hasMessageContaining("1 MiB at most");
        assertThatThrownBy(() -> load("[".repeat(500_000))).hasMessageContaining("8 levels deep at most");
        assertThatThrownBy(() -> load(bomb)).hasMessageContaining("aliases of a profile");
        assertThatThrownBy(() -> load(withPoints(10_000).replace("table", "tabel")))
                .hasMessageStartingWith("The profile has at least 50 faults");
    }

    @Test
    void aDamagedFileLoadsOrIsRefusedWithItsName() {
        Random random = new Random(5);
        byte[] signs = "{}[]:,-&*!|>'\"%@#? \t\n0a\\".getBytes(UTF_8);
        for (int i = 0; i < 3000; i++) {
            byte[] file = CLEAN.getBytes(UTF_8);
            random.ints(3, 0, file.length)
                    .forEach(at -> file[at] =
                            random.nextInt(8) == 0 ? (byte) random.nextInt() : signs[random.nextInt(signs.length)]);

            Throwable refusal = catchThrowable(() -> load(file));

            if (refusal != null) {
                assertThat(refusal)
                        .as(new String(file, UTF_8))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("file:p.yaml");
            }
        }
    }
}
