package io.github.ldsmodbus.examples.benchmark;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws panels of bars as one SVG image. It brings its own background, so a page of any colour can show it. */
final class Chart {

    record Bar(String label, double value, String figure, boolean ours) {}

    /** A value to compare the bars with. */
    record Mark(double value, String label) {}

    record Panel(String title, List<Bar> bars, @Nullable Mark mark) {}

    private static final int WIDTH = 890;
    private static final int MARGIN = 24;
    private static final int BARS_FROM = 290;
    private static final int BARS_WIDTH = 320;
    private static final int ROW = 24;

    private static final String STYLE = """
            <style>
            text { font: 13px Helvetica, Arial, sans-serif; fill: #24292f }
            .title { font-size: 15px; font-weight: bold }
            .strong { font-weight: bold }
            .note { font-size: 12px; fill: #57606a }
            .card { fill: #ffffff; stroke: #d0d7de }
            .ours { fill: #0969da }
            .other { fill: #afb8c1 }
            .mark { stroke: #24292f; stroke-dasharray: 4 3 }
            @media (prefers-color-scheme: dark) {
              text { fill: #e6edf3 }
              .note { fill: #9198a1 }
              .card { fill: #0d1117; stroke: #3d444d }
              .ours { fill: #4493f8 }
              .other { fill: #59636e }
              .mark { stroke: #e6edf3 }
            }
            </style>
            """;

    private final StringBuilder body = new StringBuilder();
    private int y = 12;

    private Chart() {}

    static String draw(List<Panel> panels, String caption) {
        Chart chart = new Chart();
        panels.forEach(chart::panel);
        chart.text(MARGIN, chart.y + 20, "note", "start", caption);
        int height = chart.y + 38;
        return "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='" + WIDTH + "' height='" + height
                + "' viewBox='0 0 " + WIDTH + " " + height + "'>\n"
                + "<title>camel-lds-modbus beside other Modbus masters</title>\n" + STYLE
                + "<rect class='card' x='0.5' y='0.5' rx='8' width='" + (WIDTH - 1) + "' height='" + (height - 1)
                + "'/>\n" + chart.body + "</svg>\n";
    }

    private void panel(Panel panel) {
        Mark mark = panel.mark();
        double longest =
                panel.bars().stream().mapToDouble(Bar::value).reduce(mark == null ? 1 : mark.value(), Math::max);
        text(MARGIN, y + 24, "title", "start", panel.title());
        y += 36;
        int top = y;
        for (Bar bar : panel.bars()) {
            String weight = bar.ours() ? "strong" : "plain";
            text(BARS_FROM - 10, y + 16, weight, "end", bar.label());
            body.append("<rect class='" + (bar.ours() ? "ours" : "other") + "' x='" + BARS_FROM + "' y='" + (y + 4)
                    + "' rx='2' height='16' width='" + Math.max(1, length(bar.value(), longest)) + "'/>\n");
            text(BARS_FROM + BARS_WIDTH + 12, y + 16, weight, "start", bar.figure());
            y += ROW;
        }
        if (mark != null) {
            int x = BARS_FROM + length(mark.value(), longest);
            body.append("<path class='mark' d='M" + x + " " + top + "V" + (y + 14) + "'/>\n");
            text(x - 6, y + 13, "note", "end", mark.label());
            y += 10;
        }
        y += 8;
    }

    private static int length(double value, double longest) {
        return (int) Math.round(BARS_WIDTH * value / longest);
    }

    private void text(int x, int baseline, String style, String anchor, String text) {
        body.append("<text class='" + style + "' x='" + x + "' y='" + baseline + "' text-anchor='" + anchor + "'>"
                + text.replace("&", "&amp;").replace("<", "&lt;") + "</text>\n");
    }
}
