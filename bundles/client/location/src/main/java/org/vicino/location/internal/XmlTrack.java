package org.vicino.location.internal;

import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicino.api.geo.Region.Point;
import org.vicino.text.Column;
import org.vicino.text.TimeHints;
import org.vicino.text.XmlText;

/**
 * Reads GPX of any version, TCX and the OwnTracks Recorder's XML, whatever their namespaces and prefixes. It streams:
 * JPX builds the whole document in memory, and a million points would not fit.
 */
final class XmlTrack {
    static final String CUT_OFF = "The file is cut off, and was read up to its last whole point";

    private static final Map<String, Candidates.Kind> POINTS = Map.of(
            "trkpt",
            Candidates.Kind.TRACK,
            "trackpoint",
            Candidates.Kind.TRACK,
            "point",
            Candidates.Kind.TRACK,
            "rtept",
            Candidates.Kind.ROUTE,
            "wpt",
            Candidates.Kind.WAYPOINT);
    private static final int LONGEST_VALUE = 1000;

    private final Fields fields;
    private final Remarks remarks;

    XmlTrack(TimeHints hints, Candidates candidates, Remarks remarks) {
        this.fields = new Fields(hints, candidates, remarks);
        this.remarks = remarks;
    }

    void read(XmlText text) {
        if (!text.parse(this::element)) {
            remarks.add(CUT_OFF, text.file().line());
        }
    }

    private void element(XMLStreamReader xml) throws XMLStreamException {
        String name = XmlText.name(xml.getLocalName());
        Candidates.Kind kind = POINTS.get(name);
        long line = xml.getLocation().getLineNumber();
        if (kind != null) {
            contents(xml).addAs(kind, () -> line);
        } else if (name.equals("extensions")) {
            // An extension of the track or of the file may have points of its own.
            contents(xml);
        }
    }

    /** Reads to the end of the element. GPX has no accuracy in metres, so each producer has an extension for it. */
    private Fields.Point contents(XMLStreamReader xml) throws XMLStreamException {
        Fields.Point point = fields.new Point();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            point.put(XmlText.name(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                text.setLength(0);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                String name = XmlText.name(xml.getLocalName());
                if (--depth == 1 || name.endsWith("degrees") || fields.means(name, Column.ACCURACY)) {
                    point.put(name, text.toString());
                }
                text.setLength(0);
            } else if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() < LONGEST_VALUE) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return point;
    }
}
