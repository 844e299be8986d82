package org.vicino.granularity.polygon.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.vicino.api.VicinoException;
import org.vicino.text.InputFile;
import org.vicino.text.SniffedFile;
import org.vicino.text.TextFile;
import org.vicino.text.Unpacked;

/** Finds the features of a GeoJSON or KML file that have an area, in the file's order. */
final class GeoJsonReader {
    private static final Set<String> WITHOUT_AREA = Set.of("point", "multipoint", "linestring", "multilinestring");
    private static final int MOST_CORNERS = 1_000_000;

    private final String file;
    private final boolean zones;
    private final Notes notes;
    private final List<Object> found = new ArrayList<>();
    private final CoordinateSystem system;
    private int corners;

    private GeoJsonReader(String file, boolean zones, Notes notes) {
        this.file = file;
        this.zones = zones;
        this.notes = notes;
        system = new CoordinateSystem(file);
    }

    /** @param zones whether a shape of no size is refused: a user who drew it would believe that it hides something */
    static List<Feature> read(InputFile source, boolean zones, Notes notes) {
        var reader = new GeoJsonReader(source.name(), zones, notes);
        try (SniffedFile file = SniffedFile.open(source, Unpacked.Kind.MAP)) {
            if (file.root().isPresent() && !file.start().stripLeading().matches("(?s)[{\\[].*")) {
                reader.collect(KmlFeatures.read(file.xml(), notes));
            } else {
                TextFile text = file.text();
                reader.collect(JsonTree.read(text));
                text.notes().forEach(notes::add);
            }
        }
        return reader.features();
    }

    private void collect(Object node) {
        system.checkDeclared(node);
        if (node instanceof List<?> items) {
            items.forEach(this::collect);
        } else if (type(node).equals("topology")) {
            throw VicinoException.invalid(file + " is TopoJSON. Convert it to GeoJSON first.");
        } else if (JsonTree.has(node, "spatialreference") && !JsonTree.has(node, "type")) {
            throw VicinoException.invalid(file + " is Esri JSON. Export it as GeoJSON instead.");
        } else if (JsonTree.has(node, "features")) {
            collect(JsonTree.member(node, "features"));
        } else if (JsonTree.has(node, "type") || JsonTree.has(node, "geometry")) {
            found.add(node);
        } else if (!node.equals(Map.of())) {
            throw VicinoException.invalid(
                    file
                            + " is not GeoJSON: it needs a FeatureCollection, a Feature or a geometry, each with its \"type\".");
        }
    }

    private List<Feature> features() {
        List<String> names = Names.of(found);
        var drawn = new ArrayList<List<List<Coordinate[]>>>();
        for (int i = 0; i < found.size(); i++) {
            Object node = found.get(i);
            var polygons = new ArrayList<List<Coordinate[]>>();
            boolean wrapped = type(node).equals("feature") || JsonTree.has(node, "geometry");
            addPolygons(wrapped ? JsonTree.member(node, "geometry") : node, node, names.get(i), polygons);
            drawn.add(polygons);
        }
        system.checkRange();
        var features = new ArrayList<Feature>();
        for (int i = 0; i < drawn.size(); i++) {
            List<Polygon> polygons = new Repair(names.get(i), notes).of(drawn.get(i));
            if (zones && !drawn.get(i).isEmpty() && polygons.stream().allMatch(GeoJsonReader::isLine)) {
                throw wrong(
                        names.get(i),
                        "this zone has no size, so it would hide nothing. Give it a radius above 0, or three corners that are not on one line");
            }
            if (polygons.isEmpty()) {
                notes.add("Skipped features that have no area", names.get(i));
            } else {
                features.add(new Feature(names.get(i), polygons));
            }
        }
        if (features.isEmpty()) {
            throw VicinoException.invalid(
                    file + " has no polygon with an area. Draw regions as polygons, or as points with a radius.");
        }
        return features;
    }

    /** Corners on one line enclose a sliver once they are rounded to pixels, but none that is two pixels wide. */
    private static boolean isLine(Polygon polygon) {
        return polygon.getArea() < polygon.getLength();
    }

    private void addPolygons(Object geometry, Object feature, String name, List<List<Coordinate[]>> polygons) {
        system.checkDeclared(geometry);
        String type = type(geometry);
        OptionalDouble radius = type.matches("(multi)?point|circle")
                ? Circles.radius(
                        geometry,
                        JsonTree.member(geometry, "properties"),
                        JsonTree.member(feature, "properties"),
                        feature)
                : OptionalDouble.empty();
        if (radius.isPresent()) {
            Object centres = JsonTree.member(geometry, "coordinates");
            (type.equals("multipoint") ? items(centres, name) : List.of(centres))
                    .forEach(centre -> polygons.add(circle(centre, radius.getAsDouble(), name)));
        } else if (type.equals("geometrycollection")) {
            items(JsonTree.member(geometry, "geometries"), name)
                    .forEach(each -> addPolygons(each, feature, name, polygons));
        } else if (type.equals("polygon")) {
            polygons.add(rings(JsonTree.member(geometry, "coordinates"), name));
        } else if (type.equals("multipolygon")) {
            items(JsonTree.member(geometry, "coordinates"), name).forEach(each -> polygons.add(rings(each, name)));
        } else if (WITHOUT_AREA.contains(type)) {
            notes.add("Skipped points and lines, since only polygons and points with a radius make regions", name);
        } else if (!geometry.equals(Map.of()) && !type.equals("featurecollection")) {
            throw wrong(
                    name,
                    "its geometry has the type \"" + Names.clean(JsonTree.text(geometry, "type"))
                            + "\", where GeoJSON has Polygon or MultiPolygon");
        }
    }

    private List<Coordinate[]> circle(Object position, double radius, String name) {
        if (Double.isNaN(radius)) {
            throw wrong(name, "its radius must be a number of metres, up to 5,000 km");
        }
        Coordinate centre = corner(position, name);
        system.checkRange();
        return rings(
                List.of(Circles.around(
                        centre.x / Plane.DEGREE, Math.max(-90, Math.min(90, centre.y / Plane.DEGREE)), radius)),
                name);
    }

    private List<Coordinate[]> rings(Object polygon, String name) {
        return items(polygon, name).stream()
                .map(ring -> items(ring, name).stream()
                        .map(position -> corner(position, name))
                        .toArray(Coordinate[]::new))
                .toList();
    }

    private Coordinate corner(Object position, String name) {
        double[] numbers = position instanceof double[] plain
                ? plain
                : items(position, name).stream()
                        .limit(2)
                        .mapToDouble(each -> number(each, name))
                        .toArray();
        if (numbers.length < 2 || Double.isNaN(numbers[0] + numbers[1])) {
            throw wrong(name, "a position needs a longitude and a latitude, with decimal points");
        }
        if (numbers.length > 3 && hasDecimalCommas(numbers)) {
            throw wrong(
                    name,
                    "a position has " + numbers.length
                            + " whole numbers, so it seems to use decimal commas. Write 9.19, not 9,19");
        }
        if (++corners > MOST_CORNERS) {
            throw MapEncoder.tooLarge();
        }
        system.include(numbers[0], numbers[1]);
        return new Coordinate(Math.floor(numbers[0] * Plane.DEGREE + 0.5), Math.floor(numbers[1] * Plane.DEGREE + 0.5));
    }

    /** A height and a measure are allowed, but with whole degrees they are more likely decimals. */
    private static boolean hasDecimalCommas(double[] numbers) {
        return Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))
                && (numbers[2] != 0 || numbers[3] != 0);
    }

    private double number(Object value, String name) {
        if (value instanceof Double number) {
            return number;
        }
        if (value instanceof String text) {
            try {
                return new BigDecimal(text.strip()).doubleValue();
            } catch (NumberFormatException e) {
                throw wrong(name, "the coordinate \"" + Names.clean(text) + "\" is not a number such as 9.19");
            }
        }
        throw wrong(name, "a position holds something other than numbers. Check the type and the brackets");
    }

    private List<?> items(Object array, String name) {
        if (array instanceof List<?> items) {
            return items;
        }
        if (array.equals(Map.of())) {
            return List.of();
        }
        throw wrong(
                name,
                "its coordinates are not nested as its type asks. A Polygon starts with [[[ and a MultiPolygon with [[[[");
    }

    private VicinoException wrong(String name, String why) {
        return VicinoException.invalid(file + ", \"" + name + "\": " + why + ".");
    }

    private static String type(Object node) {
        return JsonTree.text(node, "type").toLowerCase(Locale.ROOT);
    }
}
