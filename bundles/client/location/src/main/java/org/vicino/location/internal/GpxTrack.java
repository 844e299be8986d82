package org.vicino.location.internal;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.Reader;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicino.api.VicinoException;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.TimeHints;

/**
 * Reads one kind of point from GPX of any version, whatever its namespaces and prefixes. It uses the JDK's streaming
 * parser: JPX builds the whole document in memory, and a million points would not fit.
 */
final class GpxTrack {
    /** The kinds of point, best first. A file counts the best that it has. */
    enum Kind {
        TRACK("track point"),
        ROUTE("route point"),
        WAYPOINT("waypoint");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }

        String noun() {
            return noun;
        }
    }

    /** The OwnTracks Recorder's XML calls a track point a point. */
    private static final Map<String, Kind> POINTS =
            Map.of("trkpt", Kind.TRACK, "point", Kind.TRACK, "rtept", Kind.ROUTE, "wpt", Kind.WAYPOINT);

    private static final Set<String> CHILDREN = Set.of("time", "fix", "lat", "lon", "tst");

    /** GPX has no accuracy in metres, so each producer has an extension for it. HDOP is a ratio, and is not read. */
    private static final Set<String> ACCURACY =
            Set.of("accuracy", "acc", "hacc", "horizontalaccuracy", "horizontal_accuracy", "accuracy_horizontal");

    private static final int LONGEST_VALUE = 1000;

    private final Kind wanted;
    private final Fields fields;
    private final Consumer<TrackPoint> points;
    private final Remarks remarks;

    GpxTrack(Kind wanted, TimeHints hints, Consumer<TrackPoint> points, Remarks remarks) {
        this.wanted = wanted;
        this.fields = new Fields(hints, remarks);
        this.points = points;
        this.remarks = remarks;
    }

    /** Returns the best kind that the file has, if it has none of the wanted one. */
    Optional<Kind> read(XmlText text) {
        Map<Kind, Long> firstLines = new EnumMap<>(Kind.class);
        boolean cutOff = false;
        try {
            XMLStreamReader xml = parser(text);
            while (xml.hasNext()) {
                if (xml.next() == START_ELEMENT) {
                    element(xml, firstLines);
                }
            }
        } catch (XMLStreamException e) {
            if (!text.ended()) {
                throw malformed(text, e);
            }
            cutOff = true;
        }
        if (!firstLines.isEmpty() && !firstLines.containsKey(wanted)) {
            return firstLines.keySet().stream().findFirst();
        }
        firstLines.remove(wanted);
        firstLines.forEach((kind, line) ->
                remarks.add("Skipped every " + kind.noun() + ", as the file has " + wanted.noun() + "s", line));
        if (cutOff) {
            remarks.add(
                    "The file is cut off, and was read up to its last whole point",
                    text.file().line());
        }
        return Optional.empty();
    }

    private static XMLStreamReader parser(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Producers use prefixes that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        return factory.createXMLStreamReader(text);
    }

    private static VicinoException malformed(XmlText text, XMLStreamException e) {
        if (e.getNestedException() instanceof VicinoException cause) {
            return cause;
        }
        String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
        long line =
                e.getLocation() == null ? text.file().line() : e.getLocation().getLineNumber();
        return text.file().error(line, "The XML is damaged. " + cause);
    }

    private void element(XMLStreamReader xml, Map<Kind, Long> firstLines) throws XMLStreamException {
        String name = name(xml.getLocalName());
        Kind kind = POINTS.get(name);
        if (kind == null) {
            // An extension of the track or of the file may have points of its own.
            if (name.equals("extensions")) {
                contents(xml);
            }
            return;
        }
        long line = xml.getLocation().getLineNumber();
        firstLines.putIfAbsent(kind, line);
        Map<String, String> values = contents(xml);
        if (kind != wanted) {
            return;
        }
        if (values.getOrDefault("fix", "").equalsIgnoreCase("none")) {
            remarks.add("Skipped a point that is marked as having no fix", line);
        } else {
            fields.point(values, () -> line).ifPresent(points);
        }
    }

    /** Reads to the end of the element, and keeps what may describe a point. */
    private static Map<String, String> contents(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            values.put(name(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == START_ELEMENT) {
                depth++;
                text.setLength(0);
            } else if (event == END_ELEMENT) {
                depth--;
                String name = name(xml.getLocalName());
                if (ACCURACY.contains(name) || (depth == 1 && CHILDREN.contains(name))) {
                    values.putIfAbsent(
                            ACCURACY.contains(name) ? "acc" : name,
                            text.toString().strip());
                }
            } else if ((event == CHARACTERS || event == CDATA) && text.length() < LONGEST_VALUE) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return values;
    }

    private static String name(String qualified) {
        return qualified.substring(qualified.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }
}
