package io.github.ldsmodbus.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {

    private final Section section = new Section(Scenario.PACE);
    private final Report report = new Report(List.of(section), false, Duration.ZERO);

    @Test
    void theChartIsWellFormedAndTheReportShowsIt() throws Exception {
        section.panels.add(new Chart.Panel(
                "A & B",
                List.of(new Chart.Bar("ours", 2, "< 3", true), new Chart.Bar("theirs", 0, "none", false)),
                new Chart.Mark(1, "limit")));

        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(report.chart().orElseThrow())));

        assertThat(svg.getDocumentElement().getTagName()).isEqualTo("svg");
        assertThat(svg.getDocumentElement().getTextContent()).contains("A & B", "ours", "< 3", "theirs", "limit");
        assertThat(svg.getElementsByTagName("rect").getLength()).isEqualTo(3);
        assertThat(report.markdown()).contains("(benchmark.svg)");
    }

    @Test
    void aMissAndAFailedTrialBothShow() {
        section.verdict("Speed", "fast", "slow", false);
        section.attempt(() -> {
            throw new TrialFailed("it hung");
        });

        assertThat(report.markdown())
                .contains("| Speed | fast | slow | **missed** |", "| it hung | **not measured** |");
        assertThat(report.isComplete()).isFalse();
    }
}
