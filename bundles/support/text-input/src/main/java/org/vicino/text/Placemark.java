package org.vicino.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One placemark of a KML file, which is all that maps and tracks need of KML.
 *
 * @param values its name, times and extended data, by their names in lower case, each with all of its values
 */
public record Placemark(long line, Map<String, List<String>> values, List<Part> parts) {
    private static final Set<String> KEPT = Set.of("name", "when", "begin", "end");
    private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** A gx:Track is a line. */
    public enum Shape {
        POINT,
        LINE,
        POLYGON
    }

    /** A geometry, with one path or a polygon's rings. A corner is a longitude and a latitude, or NaN where it is no number. */
    public record Part(Shape shape, List<List<double[]>> paths) {}

    /** Streams a file's placemarks. Returns false if it is cut off, in which case the last may be a part of one. */
    public static boolean read(XmlText text, Consumer<Placemark> placemarks, Consumer<String> notes) {
        return text.parse(xml -> {
            String name = XmlText.name(xml.getLocalName());
            if (name.equals("networklink")) {
                notes.accept("Skipped a link to another file, which Vicino never follows");
            } else if (name.equals("placemark")) {
                Placemark placemark =
                        new Placemark(xml.getLocation().getLineNumber(), new HashMap<>(), new ArrayList<>());
                try {
                    placemark.fill(xml);
                } finally {
                    placemarks.accept(placemark);
                }
            }
        });
    }

    private void fill(XMLStreamReader xml) throws XMLStreamException {
        Deque<String> open = new ArrayDeque<>(List.of("placemark"));
        StringBuilder text = new StringBuilder();
        String label = "";
        while (!open.isEmpty()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    String name = XmlText.name(xml.getLocalName());
                    begin(name, open.contains("polygon"));
                    label = name.endsWith("data")
                            ? Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "")
                            : label;
                    open.push(name);
                    text.setLength(0);
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    String name = open.pop();
                    // A view has a time and a place of its own.
                    if (!open.contains("lookat") && !open.contains("camera")) {
                        end(
                                name,
                                Objects.requireNonNullElse(open.peek(), ""),
                                label,
                                text.toString().strip());
                    }
                    text.setLength(0);
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                default -> {}
            }
        }
    }

    private void begin(String name, boolean inPolygon) {
        switch (name) {
            case "point" -> add(Shape.POINT);
            case "linestring", "track" -> add(Shape.LINE);
            case "linearring" -> {
                if (inPolygon) {
                    last().add(new ArrayList<>());
                } else {
                    add(Shape.POLYGON);
                }
            }
            case "polygon" -> parts.add(new Part(Shape.POLYGON, new ArrayList<>()));
            default -> {}
        }
    }

    private void end(String name, String parent, String label, String text) {
        if (name.equals("coordinates") && !parts.isEmpty()) {
            SPACE.splitAsStream(COMMA.matcher(text).replaceAll(","))
                    .filter(tuple -> !tuple.isEmpty())
                    .forEach(this::addCorner);
        } else if (name.equals("coord") && !parts.isEmpty()) {
            addCorner(text.replaceAll("[\\s,]+", ","));
        } else if (name.equals("value") || name.equals("simpledata")) {
            keep(label.toLowerCase(Locale.ROOT), text);
        } else if (KEPT.contains(name) && (!name.equals("name") || parent.equals("placemark"))) {
            keep(name, text);
        }
    }

    private void add(Shape shape) {
        parts.add(new Part(shape, new ArrayList<>(List.of(new ArrayList<>()))));
    }

    /** More than three numbers are decimal commas, or tuples that have run together. */
    private void addCorner(String tuple) {
        String[] numbers = tuple.split(",", 4);
        if (last().isEmpty()) {
            last().add(new ArrayList<>());
        }
        last().get(last().size() - 1)
                .add(
                        numbers.length < 2 || (numbers.length > 3 && !numbers[3].isEmpty())
                                ? new double[] {Double.NaN, Double.NaN}
                                : new double[] {Values.number(numbers[0]), Values.number(numbers[1])});
    }

    private List<List<double[]>> last() {
        return parts.get(parts.size() - 1).paths();
    }

    private void keep(String name, String text) {
        values.computeIfAbsent(name, any -> new ArrayList<>()).add(XmlText.resolved(text));
    }
}
