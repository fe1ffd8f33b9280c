package io.github.ldsmodbus.examples.benchmark;

import java.util.ArrayList;
import java.util.List;

/** What one scenario adds to the report. */
final class Section {

    /** A row of the summary. */
    record Verdict(String measure, String target, String figure, boolean met) {}

    final Scenario scenario;
    final List<Verdict> verdicts = new ArrayList<>();
    final List<Chart.Panel> panels = new ArrayList<>();
    final List<String> failures = new ArrayList<>();
    final StringBuilder details = new StringBuilder();

    Section(Scenario scenario) {
        this.scenario = scenario;
    }

    void verdict(String measure, String target, String figure, boolean met) {
        verdicts.add(new Verdict(measure, target, figure, met));
    }

    void paragraph(String text) {
        details.append('\n').append(text).append('\n');
    }

    void table(String... headings) {
        details.append('\n').append(Text.heading(headings));
    }

    void row(Object... cells) {
        details.append(Text.row(cells));
    }

    /** Runs one master's trial. A peer gets three tries, because a race in PLC4X now and then stalls it on a sound line. */
    void attempt(Contender contender, Runnable trial) {
        for (int spare = Contender.PEERS.contains(contender) ? 2 : 0; ; spare--) {
            try {
                trial.run();
                return;
            } catch (TrialFailed e) {
                String what = contender.label + ": " + e.getMessage();
                if (spare == 0) {
                    failures.add(what);
                    return;
                }
                paragraph("A trial was repeated. " + what + ".");
            }
        }
    }

    /** Runs a part whose failure must not end the rest. */
    void attempt(Runnable trial) {
        try {
            trial.run();
        } catch (TrialFailed e) {
            failures.add(e.getMessage());
        }
    }
}
