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
            case J2MOD ->
                new LoopDriver(
                        job -> job.tcpPort() == 0 ? new J2modClient(job) : TcpLoops.client(TcpMaster.J2MOD, job), sink);
            case DIGITALPETRI ->
                new LoopDriver(
                        job -> job.tcpPort() == 0
                                ? new DigitalpetriClient(job)
                                : TcpLoops.client(TcpMaster.DIGITALPETRI, job),
                        sink);
            case PLC4X -> new LoopDriver(Plc4xClient::new, sink);
        };
    }
}
