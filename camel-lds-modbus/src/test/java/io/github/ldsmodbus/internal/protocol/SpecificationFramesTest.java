package io.github.ldsmodbus.internal.protocol;

import static io.github.ldsmodbus.internal.protocol.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleCoilsRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleCoilsResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterResponse;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.BitVector;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every standard function in both framings, with j2mod as the second opinion. */
class SpecificationFramesTest {

    private static final int UNIT = 0x11;

    static Stream<Arguments> reads() {
        return Stream.of(
                arguments(new Request.Read(UNIT, 1, 19, 19), new ReadCoilsRequest(19, 19)),
                arguments(new Request.Read(UNIT, 2, 196, 2000), new ReadInputDiscretesRequest(196, 2000)),
                arguments(new Request.Read(UNIT, 3, 107, 125), new ReadMultipleRegistersRequest(107, 125)),
                arguments(new Request.Read(UNIT, 4, 0xFFFF, 1), new ReadInputRegistersRequest(0xFFFF, 1)));
    }

    static Stream<Arguments> writes() {
        return Stream.of(
                coil(true),
                coil(false),
                arguments(
                        new Request.WriteSingle(UNIT, 1, 0xFFFE),
                        new WriteSingleRegisterRequest(1, new SimpleRegister(0xFFFE)),
                        new WriteSingleRegisterResponse(1, 0xFFFE)),
                coils(List.of(1, 0, 1, 1, 0, 0, 1, 1, 1, 0)),
                coils(Collections.nCopies(8, 1)),
                coils(Collections.nCopies(17, 0)),
                registers(List.of(10, 258)),
                registers(IntStream.range(0, 123)
                        .map(i -> 65535 - 500 * i)
                        .boxed()
                        .toList()));
    }

    @ParameterizedTest(name = "[{index}]")
    @MethodSource({"reads", "writes"})
    void aRequestIsTheBytesThatJ2modSends(Request ours, ModbusRequest theirs) {
        assertThat(Listener.rtu(ours).sent).isEqualTo(Bytes.rtu(UNIT, theirs));
        assertThat(Listener.mbap(ours).sent).isEqualTo(Bytes.mbap(1, UNIT, theirs));
    }

    @ParameterizedTest(name = "[{index}]")
    @MethodSource("writes")
    void j2modsReplyConfirmsAWrite(ArgumentsAccessor write) {
        Request request = write.get(0, Request.class);
        ModbusResponse reply = write.get(2, ModbusResponse.class);

        assertThat(Listener.rtu(request).hear(Bytes.rtu(UNIT, reply), 1).replies)
                .containsExactly(new Reply.Confirmed(UNIT));
        assertThat(Listener.mbap(request).hear(Bytes.mbap(1, UNIT, reply), 1).replies)
                .containsExactly(new Reply.Confirmed(UNIT));
    }

    @Test
    void theFirstCoilIsTheLowestBitAndThePaddingIsDropped() {
        Listener line = Listener.rtu(new Request.Read(UNIT, 1, 19, 11)).hear("11 01 02 CD 03 CRC");

        assertThat(line.replies).containsExactly(new Reply.Data(UNIT, List.of(1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"11 06 00 01 00 04 CRC", "11 06 00 02 00 03 CRC", "11 05 00 01 00 03 CRC"})
    void aConfirmationOfSomethingElseConfirmsNothing(String reply) {
        assertThat(Listener.rtu(new Request.WriteSingle(UNIT, 1, 3)).hear(reply).timeOut().replies)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"02, false, false", "06, false, true", "0A, true, false", "0B, true, false"})
    void anExceptionTellsAGatewayFromABusyDevice(String code, boolean gateway, boolean busy) {
        Listener line = Listener.mbap(new Request.Read(UNIT, 3, 0, 1)).hear(hex("00 01 00 00 00 03 11 83 " + code));

        assertThat(line.replies).singleElement().isInstanceOfSatisfying(Reply.Refused.class, refused -> {
            assertThat(refused.fromGateway()).isEqualTo(gateway);
            assertThat(refused.busy()).isEqualTo(busy);
        });
    }

    private static Arguments coil(boolean on) {
        return arguments(
                new Request.WriteSingle(UNIT, 5, 172, on ? 0xFF00 : 0, UNIT),
                new WriteCoilRequest(172, on),
                new WriteCoilResponse(172, on));
    }

    private static Arguments coils(List<Integer> values) {
        BitVector bits = new BitVector(values.size());
        IntStream.range(0, values.size()).forEach(i -> bits.setBit(i, values.get(i) == 1));
        WriteMultipleCoilsRequest request = new WriteMultipleCoilsRequest(19, bits);
        // This response's constructors leave the function code at 0.
        WriteMultipleCoilsResponse response = (WriteMultipleCoilsResponse) request.getResponse();
        response.setReference(19);
        response.setBitCount(values.size());
        return arguments(new Request.WriteMultiple(UNIT, 15, 19, values, false), request, response);
    }

    private static Arguments registers(List<Integer> values) {
        Register[] registers = values.stream().map(SimpleRegister::new).toArray(Register[]::new);
        return arguments(
                new Request.WriteMultiple(UNIT, 16, 1, values, false),
                new WriteMultipleRegistersRequest(1, registers),
                new WriteMultipleRegistersResponse(1, values.size()));
    }
}
