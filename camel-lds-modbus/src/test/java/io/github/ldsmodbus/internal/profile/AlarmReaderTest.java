package io.github.ldsmodbus.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.ldsmodbus.internal.profile.AlarmRule.Above;
import io.github.ldsmodbus.internal.profile.AlarmRule.Below;
import io.github.ldsmodbus.internal.profile.AlarmRule.Is;
import io.github.ldsmodbus.internal.profile.AlarmRule.IsNot;
import io.github.ldsmodbus.internal.text.Faults;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Yaml;
import io.github.ldsmodbus.internal.text.YamlReader;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmReaderTest {
    private static final String POINTS = """
            points:
              t: {table: input, register: 0, scale: 0.1}
              code: {table: input, register: 1}
              state: {table: input, register: 2, values: [idle, running, tripped]}
              door: {table: discrete, register: 0}
              reset: {table: coil, register: 0, writeOnly: true}
            alarms:
            """;
    private static final Is TRUE = new Is(Set.of("true"));

    private static List<AlarmRule> alarms(String yaml) {
        return Profiles.load("file:p.yaml", Map.of(), location -> new ByteArrayInputStream(yaml.getBytes(UTF_8)))
                .alarms();
    }

    private static AlarmRule jsDwAlarm(String location) {
        return new AlarmRule(
                "alarm",
                "alarm",
                TRUE,
                List.of(),
                location,
                null,
                "Leak or broken cable",
                AlarmPolicy.of(AlarmKind.LEAK));
    }

    @Test
    void anAlarmHasTheSeverityOfItsKindUnlessItSaysOtherwise() {
        assertThat(alarms("""
                        extends: lds3000
                        alarms:
                          cable1Fault: {severity: Critical}
                          long: {point: cable1Length, above: 200}
                          any: {point: alarm, kind: leak}
                        """))
                .extracting(rule -> rule.name() + " " + rule.policy().kind() + " "
                        + rule.policy().severity())
                .containsExactly(
                        "cable1Leak LEAK CRITICAL",
                        "cable1Break FAULT ERROR",
                        "cable1Maintenance SERVICE INFO",
                        "cable1Fault FAULT CRITICAL",
                        "long LIMIT WARNING",
                        "any LEAK CRITICAL");
    }

    @Test
    void whatIsKnownOfACableHoldsForEveryAlarmOnItsPoints() {
        assertThat(alarms("""
                        extends: lds2000
                        alarms:
                          cable1Leak: {point: cable1Leak, location: cable1LeakDistance}
                          cable2Leak: {unknownWhile: [], cableLength: null}
                          wet: {point: cable1Leak, location: cable1LeakDistance}
                        """))
                .filteredOn(rule -> rule.location() != null)
                .extracting(rule -> rule.policy().kind(), AlarmRule::unknownWhile, AlarmRule::cableLength)
                .containsExactly(
                        tuple(AlarmKind.LEAK, List.of("cable1Break", "cable1Fault"), "cable1Length"),
                        tuple(AlarmKind.LEAK, List.of(), null),
                        tuple(AlarmKind.LIMIT, List.of("cable1Break", "cable1Fault"), "cable1Length"));
        assertThat(alarms("extends: lds2000\npoints: {cable1LeakDistance: {scale: 1}}"))
                .filteredOn(rule -> rule.location() != null)
                .extracting(AlarmRule::cableLength)
                .containsExactly(null, "cable2Length");
    }

    @Test
    void theBuiltInDevicesDeclareTheirAlarms() {
        assertThat(Profiles.builtIn("lds1000").alarms())
                .hasSize(8)
                .allMatch(rule ->
                        rule.name().equals(rule.point()) && rule.condition().equals(TRUE))
                .filteredOn(rule -> rule.location() != null)
                .extracting(AlarmRule::text, AlarmRule::location)
                .containsExactly(
                        tuple("Leak on cable 1", "cable1LeakDistance"), tuple("Leak on cable 2", "cable2LeakDistance"));
        assertThat(Profiles.builtIn("lds").alarms()).hasSize(4).allMatch(rule -> rule.location() == null);
        assertThat(Profiles.builtIn("js-dw").alarms()).containsExactly(jsDwAlarm("leakDistance"));
        assertThat(Profiles.builtIn("swp-led16").alarms())
                .extracting(AlarmRule::point, AlarmRule::condition)
                .containsExactly(
                        tuple("alarm1", new IsNot(Set.of("none"))), tuple("alarm2", new IsNot(Set.of("none"))));
    }

    @Test
    void pointsAndWordsAreSpeltAsInAReading() {
        assertThat(alarms(POINTS + """
                          warm: {point: T, above: 27, clearAt: 26, for: 30s}
                          cold: {point: t, below: 5}
                          stopped: {point: state, is: [Idle, TRIPPED]}
                          error: {point: code, isNot: 0x10}
                          shut: {point: door, is: off}
                        """))
                .extracting(
                        AlarmRule::point,
                        AlarmRule::condition,
                        rule -> rule.policy().holdFor())
                .containsExactly(
                        tuple("t", new Above(new BigDecimal(27), new BigDecimal(26)), Duration.ofSeconds(30)),
                        tuple("t", new Below(new BigDecimal(5), new BigDecimal(5)), null),
                        tuple("state", new Is(Set.of("idle", "tripped")), null),
                        tuple("code", new IsNot(Set.of("16")), null),
                        tuple("door", new Is(Set.of("false")), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a: {point: stat, is: idle}           | Did you mean 'state'?
            a: {point: reset}                    | write-only
            a: {above: 3}                        | give the point
            a: {point: t}                        | with above or below
            a: {point: state}                    | with is or isNot
            a: {point: door, above: 0}           | needs a number
            a: {point: t, is: 3}                 | has fractions
            a: {point: state, is: triped}        | Did you mean 'tripped'?
            a: {point: state, is: []}            | a word or a list
            a: {point: t, above: 3, below: 1}    | two alarms
            a: {point: t, above: 3, clearAt: 4}  | must be 3 or less
            a: {point: t, below: 3, clearAt: 2}  | must be 3 or more
            a: {point: door, clearAt: 2}         | goes with above or below
            a: {point: door, location: state}    | a readable number
            a: {point: door, for: soon}          | for:
            LineDown: {point: door}              | which is built in
            offline: false                       | which is built in
            offline: {kind: leak}                | Choose from: for, clearAfter, severity
            a: {point: door, kind: leek}         | Did you mean 'leak'?
            a: {point: door, severity: high}     | critical, error, warning, info
            a: {point: door, clearAfter: soon}   | clearAfter:
            a: {point: door, unknownWhile: t}    | true-or-false points
            a: {point: door, cableLength: t}     | goes with location
            a/b: {point: door}                   | no slash
            a: false                             | there is none
            a: true                              | expected keys
            """)
    void aFaultIsReportedOnItsLine(String alarm, String message) {
        assertThatThrownBy(() -> alarms(POINTS + "  " + alarm))
                .hasMessageStartingWith("file:p.yaml, line 8: alarm ")
                .hasMessageContaining(message);
    }

    @Test
    void anInheritedAlarmIsChangedReplacedOrRemoved() {
        assertThat(alarms("""
                        extends: lds3000
                        alarms:
                          CABLE1LEAK: {for: 2s}
                          cable1Break: {point: cable1Fault}
                          cable1Maintenance: false
                          cable1Fault: false
                        """))
                .containsExactly(
                        new AlarmRule(
                                "cable1Leak",
                                "cable1Leak",
                                TRUE,
                                List.of("cable1Break", "cable1Fault"),
                                "cable1LeakDistance",
                                "cable1Length",
                                "Leak on cable 1",
                                new AlarmPolicy(AlarmKind.LEAK, null, Duration.ofSeconds(2), null)),
                        new AlarmRule(
                                "cable1Break",
                                "cable1Fault",
                                TRUE,
                                List.of(),
                                null,
                                null,
                                null,
                                AlarmPolicy.of(AlarmKind.FAULT)));
        assertThatThrownBy(() -> alarms("extends: lds\nalarms: {cable1Lek: false}"))
                .hasMessageContaining("Did you mean 'cable1Leak'?");
    }

    @Test
    void whatNoLongerFitsARedefinedPointIsDropped() {
        assertThat(alarms("extends: swp-led16\npoints: {alarm1: {values: [ok, low, high]}}"))
                .extracting(AlarmRule::name)
                .containsExactly("alarm2");
        assertThat(alarms("""
                        extends: lds3000
                        points:
                          cable1Leak: {table: input, register: 9}
                          cable1LeakDistance: {table: input, register: 4}
                        """))
                .extracting(AlarmRule::name)
                .containsExactly("cable1Break", "cable1Maintenance", "cable1Fault");
        assertThat(alarms("extends: js-dw\npoints: {leakDistance: {table: input, register: 0, type: bool}}"))
                .containsExactly(jsDwAlarm(null));
    }

    @Test
    void aSitesAlarmsAreLaidOverTheProfiles() {
        Faults faults = new Faults();

        Yaml device =
                YamlReader.read("alarms: {alarm1: false, warm: {point: channel1, above: 27}}", "site.yaml", faults);

        List<AlarmRule> rules = AlarmReader.read(
                        new Fields(device, "", List.of("alarms"), faults),
                        BuiltInAlarms.USUAL,
                        Profiles.builtIn("swp-led16"),
                        faults)
                .alarms();

        assertThat(faults.count()).isZero();
        assertThat(rules).extracting(AlarmRule::name).containsExactly("alarm2", "warm");
    }
}
