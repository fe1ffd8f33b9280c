package io.github.ldsmodbus.examples.benchmark;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The results of a run, as Markdown and as a chart. */
record Report(List<Section> sections, boolean quick, Duration took) {

    static final String CHART = "benchmark.svg";

    boolean isComplete() {
        return sections.stream().allMatch(section -> section.failures.isEmpty());
    }

    /** Empty if no scenario of this run has anything to draw. */
    Optional<String> chart() {
        List<Chart.Panel> panels =
                sections.stream().flatMap(section -> section.panels.stream()).toList();
        String caption = (quick ? "Quick run. " : "") + "Paced pseudo-terminal, 4 ms turnaround. " + Machine.processor()
                + ", JDK " + Runtime.version().feature() + ".";
        return panels.isEmpty() ? Optional.empty() : Optional.of(Chart.draw(panels, caption));
    }

    String markdown() {
        StringBuilder text = new StringBuilder("# Benchmark\n\n");
        text.append("- Machine: " + Machine.describe() + "\n");
        text.append("- Libraries: " + Machine.libraries() + "\n");
        text.append("- The run took " + took.toMinutes() + " min " + took.toSecondsPart() + " s\n");
        if (quick) {
            text.append("\n**A quick run shows that the scenarios work. Its windows are too short for figures.**\n");
        }
        String summary = sections.stream().map(Report::summary).collect(joining());
        if (!summary.isEmpty()) {
            text.append("\n" + Text.heading("Measure", "Target", "Figure", "Result") + summary);
        }
        if (chart().isPresent()) {
            text.append("\n![The main figures as bars](" + CHART + ")\n");
        }
        for (Section section : sections) {
            text.append("\n## `" + section.scenario + "`: " + section.scenario.summary + "\n" + section.details);
        }
        return text.toString();
    }

    private static String summary(Section section) {
        StringBuilder rows = new StringBuilder();
        for (Section.Verdict row : section.verdicts) {
            rows.append(Text.row(row.measure(), row.target(), row.figure(), row.met() ? "met" : "**missed**"));
        }
        for (String failure : section.failures) {
            rows.append(Text.row("`" + section.scenario + "`", "", failure, "**not measured**"));
        }
        return rows.toString();
    }
}
