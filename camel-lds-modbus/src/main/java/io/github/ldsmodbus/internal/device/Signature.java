package io.github.ldsmodbus.internal.device;

import io.github.ldsmodbus.internal.profile.Table;
import io.github.ldsmodbus.internal.protocol.Reply;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What some models answer and refuse. A device fits if every clue holds; clues are asked in order. */
record Signature(List<String> devices, List<Clue> clues) {
    /** Between them, these two reads get some reply from each of the instruments, and from any standard device. */
    static final Span HOLDING_PROBE = new Span(Table.HOLDING, 3, 2);

    static final Span INPUT_PROBE = new Span(Table.INPUT, 2, 1);

    /** The reads that show whether an address is taken. A Modbus TCP gateway drops an LC-RS's refusals of the first two. */
    static List<Span> presenceProbes(boolean modbusTcp) {
        return modbusTcp
                ? List.of(HOLDING_PROBE, INPUT_PROBE, new Span(Table.HOLDING, 0, 1))
                : List.of(HOLDING_PROBE, INPUT_PROBE);
    }

    /** A read, and a test of its reply, which is null for silence. */
    record Clue(Span span, Predicate<@Nullable Reply> holds) {}

    static Clue replies(Span span) {
        return new Clue(span, reply -> reply != null);
    }

    static Clue ignores(Span span) {
        return new Clue(span, reply -> reply == null);
    }

    static Clue has(Span span) {
        return has(span, data -> true);
    }

    static Clue has(Span span, Predicate<Reply.Data> test) {
        return new Clue(span, reply -> reply instanceof Reply.Data data && test.test(data));
    }

    static Clue lacks(Span span) {
        return new Clue(span, reply -> !(reply instanceof Reply.Data));
    }
}
