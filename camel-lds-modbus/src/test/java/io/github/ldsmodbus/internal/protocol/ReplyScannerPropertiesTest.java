package io.github.ldsmodbus.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import io.github.ldsmodbus.internal.protocol.ReplyScanner.Found;
import io.github.ldsmodbus.internal.protocol.ReplyScanner.Pass;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReplyScannerPropertiesTest {

    /** A read, and what the device holds. */
    record Answer(int address, int function, int start, List<Integer> values) {

        Request request() {
            return new Request.Read(address, function, start, values.size());
        }

        Reply expected() {
            return new Reply.Data(address, values);
        }

        ModbusResponse byJ2mod() {
            ReadCoilsResponse coils = new ReadCoilsResponse(values.size());
            ReadInputDiscretesResponse inputs = new ReadInputDiscretesResponse(values.size());
            for (int i = 0; i < values.size(); i++) {
                coils.setCoilStatus(i, values.get(i) == 1);
                inputs.setDiscreteStatus(i, values.get(i) == 1);
            }
            Register[] registers = values.stream().map(SimpleRegister::new).toArray(Register[]::new);
            return switch (function) {
                case 1 -> coils;
                case 2 -> inputs;
                case 3 -> new ReadMultipleRegistersResponse(registers);
                default -> new ReadInputRegistersResponse(registers);
            };
        }
    }

    /** One wait for a reply, with a true reply from which to cut near misses. */
    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to the arrays.
    enum Wait {
        READ(new Request.Read(1, 3, 0, 1), Bytes.hex("01 03 02 00 01 79 84")),
        LONGEST_READ(new Request.Read(255, 3, 0, 125), Bytes.hex("FF 03 FA" + " 03".repeat(250) + " CRC")),
        ANY_ADDRESS(new Request.Read(0, 3, 22, 2), Bytes.hex("02 03 04 40 16 D1 24 61 7C")),
        WRITE(new Request.WriteSingle(1, 6, 0, 2, 2), Bytes.hex("02 06 00 00 00 02 08 38")),
        MBAP(new Request.Read(1, 4, 2, 1), Bytes.hex("00 01 00 00 00 05 01 04 02 02 00")),
        SWP(new Request.SwpRead(1), Bytes.ascii(Bytes.SWP_SAMPLE));

        final Request request;
        final byte[] reply;

        Wait(Request request, byte[] reply) {
            this.request = request;
            this.reply = reply;
        }
    }

    @Provide
    Arbitrary<Answer> answers() {
        return Arbitraries.integers()
                .between(1, 4)
                .flatMap(function -> Combinators.combine(
                                Arbitraries.integers().between(1, 255),
                                Arbitraries.integers().between(0, 0xF000),
                                Arbitraries.integers()
                                        .between(0, function <= 2 ? 1 : 0xFFFF)
                                        .list()
                                        .ofMinSize(1)
                                        .ofMaxSize(function <= 2 ? 2000 : 125))
                        .as((address, start, values) -> new Answer(address, function, start, values)));
    }

    @Property(seed = "1", tries = 60)
    void j2modsRepliesAreDecodedAtEveryChunkSize(@ForAll("answers") Answer answer, @ForAll boolean echo) {
        byte[] before = echo ? Listener.rtu(answer.request()).sent : new byte[0];
        byte[] rtu = Bytes.join(before, Bytes.rtu(answer.address(), answer.byJ2mod()));
        byte[] mbap = Bytes.mbap(1, answer.address(), answer.byJ2mod());
        List<Reply> expected = List.of(answer.expected());
        for (int size = 1; size <= rtu.length + 4; size++) {
            assertThat(Listener.rtu(answer.request()).hear(rtu, size).replies).isEqualTo(expected);
            assertThat(Listener.mbap(answer.request()).hear(mbap, size).replies).isEqualTo(expected);
        }
    }

    @Property(seed = "2", tries = 30)
    void noFlippedBitGivesAValue(@ForAll("answers") Answer answer) {
        byte[] reply = Bytes.rtu(answer.address(), answer.byJ2mod());
        for (int bit = 0; bit < 8 * reply.length; bit++) {
            assertThat(Listener.rtu(answer.request())
                            .hear(Bytes.flip(reply, bit))
                            .timeOut()
                            .replies)
                    .isEmpty();
        }
    }

    @Property(seed = "3", tries = 300)
    void noStreamMakesTheScannerThrowHangOrHoard(@ForAll Wait wait, @ForAll boolean mayEcho, @ForAll long seed) {
        assertTimeoutPreemptively(Duration.ofSeconds(30), () -> babbleAt(wait, mayEcho, new Random(seed)));
    }

    private static void babbleAt(Wait wait, boolean mayEcho, Random random) {
        Listener line = new Listener(wait == Wait.MBAP ? Framing.mbap() : Framing.rtu()).ask(wait.request, mayEcho);
        ReplyScanner scanner = line.scanner;
        long fed = 0;
        long inReplies = 0;
        for (int round = 0; round < 40; round++) {
            byte[] piece = piece(random, random.nextBoolean() ? wait.reply : line.sent);
            scanner.feed(piece, piece.length);
            fed += piece.length;
            Pass pass = round == 39
                    ? Pass.FINAL
                    : random.nextInt(4) > 0
                            ? Pass.FLOWING
                            : List.of(Pass.values()).get(random.nextInt(3));
            for (Found found = scanner.scan(pass); found != null; found = scanner.scan(pass)) {
                inReplies += found.frame().length();
            }
            long held = fed
                    - inReplies
                    - scanner.strayBytes()
                    - (scanner.echoSeen() ? line.sent.length : 0)
                    - line.others.stream().mapToInt(Frame::length).sum();
            assertThat(held).as("bytes not accounted for").isBetween(0L, pass == Pass.FINAL ? 0L : 260L);
            assertThat(scanner.isEmpty()).isEqualTo(held == 0);
            assertThatCode(() -> List.of(scanner.isTidy(), scanner.damagedReply() == null, scanner.firstBytes()))
                    .doesNotThrowAnyException();
            if (random.nextInt(60) == 0) {
                scanner.expectNothing();
            }
        }
    }

    // Random bytes alone would almost never get past the first comparison.
    private static byte[] piece(Random random, byte[] frame) {
        byte[] noise = new byte[1 + random.nextInt(random.nextBoolean() ? 4 : ReplyScanner.MAX_CHUNK)];
        random.nextBytes(noise);
        return switch (random.nextInt(6)) {
            case 0 -> frame;
            case 1 -> Bytes.flip(frame, random.nextInt(8 * frame.length));
            case 2 -> Arrays.copyOf(frame, random.nextInt(frame.length));
            case 3 -> Arrays.copyOfRange(frame, random.nextInt(frame.length), frame.length);
            case 4 -> Bytes.hex(random.nextBoolean() ? "07 03 FF" : "00 09 00 00 00 FE");
            default -> noise;
        };
    }
}
