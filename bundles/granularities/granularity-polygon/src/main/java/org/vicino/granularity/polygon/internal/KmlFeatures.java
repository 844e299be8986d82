package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicino.text.Placemark;
import org.vicino.text.XmlText;

/** Gives the placemarks of a KML file as {@link JsonTree} would give the same GeoJSON features. */
final class KmlFeatures {
    private KmlFeatures() {}

    static List<Object> read(XmlText text, Notes notes) {
        var features = new ArrayList<Object>();
        if (!Placemark.read(text, placemark -> features.add(feature(placemark)), note -> notes.add(note + "."))) {
            throw text.file().error(text.file().line(), "The KML ends too early. The file may be cut off.");
        }
        return features;
    }

    private static Object feature(Placemark placemark) {
        var properties = new HashMap<String, Object>();
        placemark
                .values()
                .forEach((name, values) -> values.stream()
                        .filter(value -> !value.isEmpty())
                        .findFirst()
                        .ifPresent(value -> properties.put(name, value)));
        return Map.of(
                "type",
                "Feature",
                "properties",
                properties,
                "geometry",
                Map.of(
                        "type",
                        "GeometryCollection",
                        "geometries",
                        placemark.parts().stream().map(KmlFeatures::geometry).toList()));
    }

    private static Object geometry(Placemark.Part part) {
        return switch (part.shape()) {
            case POLYGON -> Map.of("type", "Polygon", "coordinates", part.paths());
            case POINT ->
                Map.of("type", "MultiPoint", "coordinates", part.paths().get(0));
            case LINE -> Map.of("type", "LineString");
        };
    }
}
