package org.vicino.location.internal;

import java.util.List;
import org.vicino.api.geo.Region.Point;
import org.vicino.text.Column;
import org.vicino.text.Placemark;
import org.vicino.text.TimeHints;
import org.vicino.text.XmlText;

/** Reads the tracks of a KML file, or else its placemarks with times, its lines or its other placemarks. */
final class KmlTrack {
    private final Fields fields;
    private final Remarks remarks;

    KmlTrack(TimeHints hints, Candidates candidates, Remarks remarks) {
        this.fields = new Fields(hints, candidates, remarks);
        this.remarks = remarks;
    }

    void read(XmlText text) {
        if (!Placemark.read(text, this::placemark, note -> remarks.add(note, 0))) {
            remarks.add(XmlTrack.CUT_OFF, text.file().line());
        }
    }

    private void placemark(Placemark placemark) {
        List<double[]> line = corners(placemark, Placemark.Shape.LINE);
        if (!line.isEmpty()) {
            fields.addLine(line, placemark.values(), placemark::line);
        }
        for (double[] corner : corners(placemark, Placemark.Shape.POINT)) {
            Fields.Point point = fields.new Point().at(corner);
            placemark
                    .values()
                    .forEach((name, values) -> point.put(name.equals("begin") ? "when" : name, values.get(0)));
            point.addAs(point.has(Column.TIME) ? Candidates.Kind.FIX : Candidates.Kind.WAYPOINT, placemark::line);
        }
    }

    private static List<double[]> corners(Placemark placemark, Placemark.Shape shape) {
        return placemark.parts().stream()
                .filter(part -> part.shape() == shape)
                .flatMap(part -> part.paths().get(0).stream())
                .toList();
    }
}
