package io.github.ldsmodbus.examples.benchmark;

import java.util.Locale;

/** The parts of a run, in order. Each stands alone. */
enum Scenario {
    DAYS("from a wet cable to the route, on bad days"),
    PACE("time per request against the wire's limit"),
    LEAK("from a leak to its reading and its alarm event"),
    SWEEP("one sweep of 32 controllers"),
    WRITE("a write on a saturated line"),
    DEAD("4 of 32 devices dead"),
    FLOATS("100,000 floats a second over Modbus TCP"),
    GATEWAYS("100 and 1,000 Modbus TCP gateways"),
    COLD("1,000 gateways soon after a start, with the compiler counted"),
    REGISTER("one register without pause over Modbus TCP"),
    SITE("the start of 2,000 devices on 100 lines"),
    CPU("processor time on a busy and an idle line"),
    FAULTS("right, lost and wrong readings under faults"),
    CAPACITY("how many devices fit on a line");

    final String summary;

    Scenario(String summary) {
        this.summary = summary;
    }

    void run(Bench bench, Section section) {
        switch (this) {
            case DAYS -> BadDayScenario.run(bench, section);
            case PACE -> PaceScenario.run(bench, section);
            case LEAK -> LeakScenario.run(bench, section);
            case SWEEP -> SweepScenario.run(bench, section);
            case WRITE -> WriteScenario.run(bench, section);
            case DEAD -> DeadScenario.run(bench, section);
            case FLOATS -> TcpScenarios.floats(bench, section);
            case GATEWAYS -> TcpScenarios.gateways(bench, section);
            case COLD -> TcpScenarios.cold(bench, section);
            case REGISTER -> TcpScenarios.register(bench, section);
            case SITE -> SiteScenario.run(bench, section);
            case CPU -> CpuScenario.run(bench, section);
            case FAULTS -> FaultScenario.run(bench, section);
            case CAPACITY -> Capacity.run(section);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
