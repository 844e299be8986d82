package org.vicino.evaluation.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vicino.api.VicinoException;
import org.vicino.xml.Xml;

/** Builds the report's page. It escapes all text, since a trace's name can be anything. */
final class Html {
    private final StringBuilder body = new StringBuilder();
    private final List<String> sections = new ArrayList<>();

    Html section(String title) {
        sections.add(title);
        return element("h2 id='section-" + sections.size() + "'", "h2", title);
    }

    Html heading(String title) {
        return element("h3", "h3", title);
    }

    Html paragraph(String text) {
        return element("p", "p", text);
    }

    /** A list: {@code ul} or {@code ol}. */
    Html list(String tag, List<String> items) {
        body.append('<').append(tag).append(">\n");
        items.forEach(item -> element("li", "li", item));
        body.append("</").append(tag).append(">\n");
        return this;
    }

    /**
     * A table whose first row is the header.
     *
     * @param alignment a letter for each column: r for numbers, and l for text
     */
    Html table(String alignment, List<List<String>> rows) {
        body.append("<div class='table'><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            body.append("<tr>");
            for (int column = 0; column < alignment.length(); column++) {
                element(
                        tag + (alignment.charAt(column) == 'r' ? " class='number'" : ""),
                        tag,
                        rows.get(row).get(column));
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        return this;
    }

    /** Leaves out charts that have no line to show. */
    Html charts(Chart... charts) {
        body.append("<div class='charts'>\n");
        Arrays.stream(charts)
                .filter(Chart::hasLine)
                .forEach(chart -> body.append("<figure><figcaption>")
                        .append(Xml.escape(chart.title()))
                        .append("</figcaption>")
                        .append(new Svg(chart).draw())
                        .append("</figure>\n"));
        body.append("</div>\n");
        return this;
    }

    String page(String title, String introduction) {
        String links = IntStream.range(0, sections.size())
                .mapToObj(index -> "<a href='#section-" + (index + 1) + "'>" + Xml.escape(sections.get(index)) + "</a>")
                .collect(Collectors.joining(" "));
        return "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>"
                + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n<title>" + Xml.escape(title)
                + "</title>\n<style>\n" + style() + "</style></head>\n<body><h1>" + Xml.escape(title) + "</h1>\n<p>"
                + Xml.escape(introduction) + "</p>\n<nav>" + links + "</nav>\n" + body + "</body></html>";
    }

    private Html element(String start, String end, String text) {
        body.append('<').append(start).append('>').append(Xml.escape(text));
        body.append("</").append(end).append(">\n");
        return this;
    }

    private static String style() {
        try (InputStream css = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw VicinoException.storage("read the report's style sheet", e);
        }
    }
}
