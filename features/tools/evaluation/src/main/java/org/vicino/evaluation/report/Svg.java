package org.vicino.evaluation.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.vicino.evaluation.movement.Point;
import org.vicino.xml.Xml;

/** Draws a chart. Lines differ in dashes and markers as well as in colour. */
final class Svg {
    private static final int WIDTH = 380;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 12;
    private static final int BOTTOM = 212;
    private static final int LEGEND_TOP = BOTTOM + 54;
    private static final int LEGEND_LINE = 17;
    private static final int LONGEST_HALF_LABEL = 21;

    private static final List<String> COLOURS = List.of(
            "#0072b2", "#d55e00", "#666666", "#009e73", "#8a5a00", "#2fa3d8", "#b0479a", "#5b3fbf", "#c99400",
            "#111111");
    private static final List<String> DASHES = List.of("none", "none", "2 3", "7 3", "7 3 2 3", "4 3");
    private static final List<String> MARKERS = List.of(
            "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
            "m-3-3h6v6h-6z",
            "m0-4l4 7h-8z",
            "m0-4l4 4l-4 4l-4-4z",
            "m0 4l4-7h-8z");

    private final Chart chart;
    private final Scale across;
    private final Scale up;
    private final StringBuilder svg = new StringBuilder();
    private int legendSlot;

    Svg(Chart chart) {
        this.chart = chart;
        across = new Scale(
                chart.axis().scale(),
                chart.series().stream()
                        .flatMap(series -> series.values().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList());
        up = Scale.around(
                chart.valueScale(),
                chart.series().stream()
                        .flatMap(series ->
                                Stream.concat(series.values().values().stream(), series.paper().values().stream()))
                        .mapToDouble(Double::doubleValue)
                        .summaryStatistics());
    }

    String draw() {
        axes();
        for (Chart.Series series : chart.series()) {
            line(series);
        }
        if (chart.series().stream().anyMatch(series -> !series.paper().isEmpty())) {
            Point key = legend("the paper's figure");
            ring(key.east(), key.north(), "#1c1f23");
        }
        return "<svg viewBox='0 0 " + WIDTH + " " + (LEGEND_TOP + (legendSlot + 1) / 2 * LEGEND_LINE)
                + "' role='img'><title>" + Xml.escape(chart.title()) + "</title>\n" + svg + "</svg>";
    }

    private void axes() {
        for (double tick : up.ticks()) {
            add("<path class='rule' d='M%d %.1fH%d'/>", LEFT, y(tick), RIGHT);
            text(LEFT - 8, y(tick) + 4, "end", tick >= 1000 ? Numbers.brief(tick) : Numbers.plain(tick));
        }
        for (double tick : across.ticks()) {
            add("<path class='axis' d='M%.1f %dv4'/>", x(tick), BOTTOM);
            text(x(tick), BOTTOM + 17, "middle", Numbers.brief(tick));
        }
        add("<path class='axis' fill='none' d='M%d %dV%dH%d'/>", LEFT, TOP, BOTTOM, RIGHT);
        text((LEFT + RIGHT) / 2.0, BOTTOM + 34, "middle", chart.axis().label());
        add(
                "<text transform='translate(12 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2,
                Xml.escape(chart.valueLabel() + (chart.valueScale() == Scale.Kind.LOGARITHMIC ? ", log scale" : "")));
    }

    private void line(Chart.Series series) {
        String colour = COLOURS.get(series.style() % COLOURS.size());
        String marker = MARKERS.get(series.style() % MARKERS.size());
        Point key = legend(series.label());
        StringBuilder path = new StringBuilder();
        series.values().forEach((at, value) -> {
            path.append(String.format(Locale.ROOT, "%s%.1f %.1f", path.isEmpty() ? "M" : "L", x(at), y(value)));
            add(
                    "<path fill='%s' d='M%.1f %.1f%s'><title>%s: %s</title></path>",
                    colour, x(at), y(value), marker, Xml.escape(series.label()), Numbers.plain(value));
        });
        add(
                "<path fill='none' stroke='%s' stroke-width='1.7' stroke-dasharray='%s' d='%sM%.1f %.1fh26'/>",
                colour, DASHES.get(series.style() % DASHES.size()), path, key.east() - 13, key.north());
        add("<path fill='%s' d='M%.1f %.1f%s'/>", colour, key.east(), key.north(), marker);
        series.paper().forEach((at, value) -> ring(x(at), y(value), colour));
    }

    private void ring(double x, double y, String colour) {
        add("<circle cx='%.1f' cy='%.1f' r='6' fill='none' stroke='%s' stroke-width='1.5'/>", x, y, colour);
    }

    /** Writes a label in the legend's two columns, or across both, and returns the place for its key. */
    private Point legend(String label) {
        boolean wide = label.length() > LONGEST_HALF_LABEL;
        legendSlot += wide ? legendSlot % 2 : 0;
        int x = 28 + legendSlot % 2 * (WIDTH / 2 - 8);
        int y = LEGEND_TOP + legendSlot / 2 * LEGEND_LINE;
        legendSlot += wide ? 2 : 1;
        text(x + 18, y + 4, "start", label);
        return new Point(x, y);
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Xml.escape(text));
    }

    private double x(double value) {
        return LEFT + 10 + across.place(value) * (RIGHT - LEFT - 14);
    }

    private double y(double value) {
        return BOTTOM - up.place(value) * (BOTTOM - TOP);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
