package io.github.ldsmodbus.examples.benchmark;

import java.util.List;
import java.util.function.Consumer;

/** The masters that are measured. */
enum Contender {
    OURS("camel-lds-modbus"),
    BARE("bare jSerialComm loop"),
    J2MOD("j2mod"),
    DIGITALPETRI("digitalpetri"),
    PLC4X("PLC4X");

    static final List<Contender> PEERS = List.of(J2MOD, DIGITALPETRI, PLC4X);

    final String label;

    Contender(String label) {
        this.label = label;
    }

    Driver driver(Consumer<Seen> sink) {
        return switch (this) {
            case OURS -> new CamelDriver(sink);
            case BARE -> new LoopDriver(BareClient::new, sink);
            case J2MOD -> new LoopDriver(J2modClient::new, sink);
            case DIGITALPETRI -> new LoopDriver(DigitalpetriClient::new, sink);
            case PLC4X -> new LoopDriver(Plc4xClient::new, sink);
        };
    }
}
