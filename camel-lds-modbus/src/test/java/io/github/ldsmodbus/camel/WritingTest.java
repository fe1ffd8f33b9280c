package io.github.ldsmodbus.camel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.ldsmodbus.InvalidRequestException;
import io.github.ldsmodbus.NoReplyException;
import io.github.ldsmodbus.RefusedException;
import io.github.ldsmodbus.WriteFailedException;
import io.github.ldsmodbus.sim.Fault;
import io.github.ldsmodbus.sim.SimulatedDevice;
import io.github.ldsmodbus.sim.SimulatedDevice.Write;
import io.github.ldsmodbus.testkit.Rig;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WritingTest {
    private static final String LQT = "device=lqt3051wl&address=1";

    @AutoClose
    private final Rig rig = new Rig();

    private final SimulatedDevice lqt = rig.line.add("lqt3051wl", 1);

    static Stream<Object> bodies() {
        String json = "{\"alarmLow\": -5, \"alarmHigh\": \"900\"}";
        return Stream.of(
                json,
                json.getBytes(UTF_8),
                ("\uFEFF" + json).getBytes(UTF_8),
                new ByteArrayInputStream(json.getBytes(UTF_8)),
                Map.of("alarmLow", -5L, "alarmHigh", new BigDecimal("9E+2")),
                Map.of("ALARMLOW", "-5", "alarmHigh", 900.0));
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void aBodyInAnyFormIsWrittenAndLeftAsItIs(Object body) {
        Message after = rig.call(LQT, body);

        assertThat(lqt.writes()).containsExactlyInAnyOrder(new Write(1001, 0xFFFB), new Write(1002, 900));
        if (body instanceof InputStream) {
            assertThat(after.getBody(String.class)).contains("\"alarmLow\": -5");
        } else {
            assertThat(after.getBody()).isSameAs(body);
        }
    }

    @Test
    void aBareValueGoesToTheOnePointOfTheUri() {
        rig.call(LQT + "&points=samplePeriod", 30);
        rig.call(LQT + "&points=samplePeriod", "45\n");
        rig.call(LQT + "&points=mode&allowCommissioning=true", "\"repeater\"");

        assertThat(lqt.writes()).containsExactly(new Write(1006, 30), new Write(1006, 45), new Write(1008, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"alarmLow": 1, "alarmHihg": 2}        | Did you mean 'alarmHigh'?
            {"alarmLow": 1, "pv1": 2}              | pv1 is read-only. Writable: parity
            {"firmware": "1.0.4"}                  | firmware is read-only
            {"alarmLow": 1, "alarmHigh": 10000}    | alarmHigh: 10000 is outside -999 to 9999
            {"alarmLow": 1.5}                      | cannot hold 1.5 exactly. The nearest is 2
            {"alarmLow": 1e999}                    | is outside
            {"alarmLow": 1e999999999}              | is not a number
            {"alarmLow": "1,5"}                    | Write a decimal point
            {"alarmLow": true}                     | 'true' is not a number
            {"alarmLow": null}                     | not null
            {"alarmLow": [1]}                      | expected a number, a string, true or false
            {"alarmLow": 1 "alarmHigh": 2}         | broken at character 16: expected a comma or }
            {"alarmLow": 1, "alarmLow": 2}         | gives 'alarmLow' twice
            {"alarmLow": 1, "alarmlow": 2}         | alarmLow is given twice
            {"alarmLow": 1} {"alarmLow": 2}        | expected the end
            {"alarmLow": 010}                      | broken
            {"alarmLow                             | expected a closing quote
            {}                                     | names no point
            42                                     | a bare value when points names one point
            {"alarmLow": 1, "busAddress": 2}       | busAddress can cut the device off, so it needs allowCommissioning=true
            """)
    void aBadBodyFailsBeforeAnyByteIsSent(String body, String message) {
        assertThat(rig.send(LQT, body).getException())
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContaining(message)
                .hasMessageStartingWith("Nothing was sent");
        assertThat(rig.takeFrames()).isEmpty();
    }

    @Test
    void anEndlessBodyIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return length;
            }
        };

        assertThat(rig.send(LQT, endless).getException()).hasMessageContaining("over 64 KiB");
        assertThat(rig.send(LQT, " ".repeat(65_537)).getException()).hasMessageContaining("over 64 KiB");
    }

    @Test
    void aMessageReachesOnlyThePointsOfTheUri() {
        assertThat(rig.send(LQT + "&points=alarmLow", Map.of("alarmHigh", 1)).getException())
                .hasMessageContaining("alarmHigh is not among this endpoint's points");
        assertThat(rig.send(LQT + "&register.raw=holding:1", Map.of("raw", 9)).getException())
                .hasMessageContaining("raw shares a register with busAddress");
        assertThat(rig.takeFrames()).isEmpty();
    }

    @Test
    void theHeaderPicksOneOfTheUrisAddressesAndIsRemoved() {
        SimulatedDevice second = rig.line.add("lqt3051wl", 2);
        String uri = rig.uri("device=lqt3051wl&address=1-2&points=alarmLow");
        Function<Object, Exchange> send = header -> rig.template.send(uri, exchange -> {
            exchange.getMessage().setBody(7);
            exchange.getMessage().setHeader(LdsModbusConstants.TARGET_ADDRESS, header);
        });

        assertThat(send.apply(3).getException())
                .hasMessageContaining("must be one of this endpoint's addresses (1, 2), and is '3'");
        assertThat(send.apply(0).getException()).isInstanceOf(InvalidRequestException.class);
        assertThat(send.apply(null).getException()).hasMessageContaining("is missing");
        assertThat(send.apply("2").getMessage().getHeaders()).doesNotContainKey(LdsModbusConstants.TARGET_ADDRESS);
        assertThat(second.writes()).containsExactly(new Write(1001, 7));
        assertThat(lqt.writes()).isEmpty();
    }

    @Test
    void aConsumersHeadersSteerNothingAndToDTwiceWritesToTwoDevices() {
        SimulatedDevice second = rig.line.add("lqt3051wl", 2);
        SimulatedDevice third = rig.line.add("lqt3051wl", 3);
        String toD = rig.uri("device=lqt3051wl&points=alarmLow&address=${variable.to}");
        rig.routes(builder -> builder.from(rig.uri(LQT + "&initialDelay=0&repeatCount=1"))
                .setBody()
                .constant(7)
                .setVariable("to")
                .constant(2)
                .toD(toD)
                .setVariable("to")
                .constant(3)
                .toD(toD));

        await().untilAsserted(() -> assertThat(third.writes()).containsExactly(new Write(1001, 7)));
        assertThat(second.writes()).containsExactly(new Write(1001, 7));
        assertThat(lqt.writes()).isEmpty();
    }

    @Test
    void aWriteIsReadBackUnlessVerifyIsOffOrItCannotBeRead() {
        rig.call(LQT, Map.of("alarmLow", 1));
        assertThat(rig.takeFrames())
                .extracting(frame -> frame.substring(0, 11))
                .containsExactly("01 10 03 E9", "01 03 03 E9");

        rig.call(LQT + "&verify=false", Map.of("alarmLow", 2));
        rig.call(LQT, Map.of("outputChannel", 200));
        assertThat(rig.takeFrames()).hasSize(2);
        assertThat(lqt.writes()).endsWith(new Write(6, 199));
    }

    @Test
    void aValueThatReadsBackDifferentlyFailsTheWrite() {
        rig.onFrame(frame -> lqt.set("alarmLow", 3));

        assertThat(rig.send(LQT, Map.of("alarmLow", 4)).getException())
                .hasMessageContaining("confirmed alarmLow = 4, but it reads back as 3");
    }

    @Test
    void aWriteWhoseReplyWasLostIsCheckedAndNotRepeated() {
        lqt.inject(Fault.LOST_REPLY, 1);
        rig.call(LQT, Map.of("alarmLow", 4));

        assertThat(lqt.writes()).containsExactly(new Write(1001, 4));
    }

    @Test
    void aWriteThatNeverArrivedIsRepeated() {
        lqt.inject(Fault.LOST_REQUEST, 1);
        rig.call(LQT, Map.of("alarmLow", 4));

        assertThat(lqt.writes()).containsExactly(new Write(1001, 4));
    }

    @Test
    void aFailureMidwaySaysWhatWasWrittenWhatWasNotAndWhatIsUnknown() {
        rig.onFrame(frame -> lqt.offline(frame.contains("03 EA")));

        Exception failure = rig.send(LQT, "{\"alarmLow\": 1, \"alarmHigh\": 2, \"samplePeriod\": 3}")
                .getException();

        assertThat(failure)
                .hasCauseInstanceOf(NoReplyException.class)
                .isInstanceOfSatisfying(WriteFailedException.class, write -> {
                    assertThat(write.getWritten()).containsExactly("alarmLow");
                    assertThat(write.getUnknown()).containsExactly("alarmHigh");
                    assertThat(write.getNotWritten()).containsExactly("samplePeriod");
                });
    }

    @Test
    void aRefusalIsGivenInTheDevicesOwnWords() {
        lqt.set("writeProtected", true);
        rig.line.add("lc-rs", 2);

        assertThat(rig.send(LQT, Map.of("alarmLow", 1)).getException())
                .hasCauseInstanceOf(RefusedException.class)
                .hasMessageContaining("write-protected")
                .hasMessageContaining("Not written: alarmLow");
        assertThat(rig.send("device=lc-rs&address=2&register.x=holding:0x20", Map.of("x", 1))
                        .getException())
                .hasMessageContaining("exception 1 (wrong register)");
    }

    @Test
    void anAdaptersEchoDoesNotConfirmAWriteToAnAbsentDevice() {
        rig.line.echo(true);

        assertThat(rig.send("register.x=holding:1&address=9&verify=false", Map.of("x", 1))
                        .getException())
                .hasCauseInstanceOf(NoReplyException.class);
        assertThat(rig.send("device=js-dw&address=9&operation=save", null).getException())
                .hasCauseInstanceOf(NoReplyException.class);
    }

    @Test
    void aBroadcastReachesEveryDeviceAndIsGivenTimeBeforeTheNextRequest() {
        SimulatedDevice second = rig.line.add("lqt3051wl", 2);
        List<Long> times = new CopyOnWriteArrayList<>();
        rig.onFrame(frame -> times.add(rig.wire.ticker().nanos()));

        rig.call("device=lqt3051wl&address=0&allowCommissioning=true", "{\"alarmLow\": 1, \"alarmHigh\": 2}");

        assertThat(List.of(lqt, second))
                .allSatisfy(
                        device -> assertThat(device.writes()).containsExactly(new Write(1001, 1), new Write(1002, 2)));
        assertThat(times).hasSize(2);
        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(200));
    }
}
