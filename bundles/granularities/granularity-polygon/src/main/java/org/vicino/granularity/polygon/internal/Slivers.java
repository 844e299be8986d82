package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Gives narrow gaps between features to the neighbour with the longest border. A gap is narrow below 20 m, and below 2%
 * of the size of its smallest neighbour, so that the paths between a campus's buildings stay.
 */
final class Slivers {
    private static final double WIDEST = 20;
    private static final double SHARE_OF_SIZE = 0.02;

    /** Keeps the search finite at the poles, where pixels have no width. */
    private static final double LEAST_NARROWING = 0.01;

    private final List<Feature> features;

    /** For each owner, in heights of a pixel. */
    private final double[] tolerances;

    private record Edge(int owner, Coordinate from, Coordinate to) {}

    Slivers(List<Feature> features) {
        this.features = features;
        tolerances = DoubleStream.concat(DoubleStream.of(0), features.stream().mapToDouble(Slivers::tolerance))
                .toArray();
    }

    private static double tolerance(Feature feature) {
        double area = feature.polygons().stream()
                .mapToDouble(
                        polygon -> Math.abs(Plane.area(polygon.getExteriorRing().getCoordinateSequence())))
                .sum();
        return Math.min(WIDEST, SHARE_OF_SIZE * Math.sqrt(area)) / Plane.PIXEL;
    }

    static boolean isRoundingError(Polygon face) {
        return face.getArea() < face.getLength();
    }

    /** Lines from each corner to the features that it nearly touches. They close gaps that are open at an end. */
    List<Geometry> bridges() {
        var edges = new ArrayList<Edge>();
        var index = new STRtree();
        for (int i = 0; i < features.size(); i++) {
            for (Polygon polygon : features.get(i).polygons()) {
                for (Coordinate[] ring : Plane.rings(polygon)) {
                    for (int j = 1; j < ring.length; j++) {
                        var edge = new Edge(i + 1, ring[j - 1], ring[j]);
                        edges.add(edge);
                        index.insert(new Envelope(edge.from(), edge.to()), edge);
                    }
                }
            }
        }
        return edges.stream()
                .flatMap(edge -> bridges(edge.owner(), edge.from(), index))
                .toList();
    }

    private Stream<Geometry> bridges(int owner, Coordinate corner, STRtree index) {
        double narrowing = Math.max(LEAST_NARROWING, Plane.narrowing(corner.y));
        var around = new Envelope(corner);
        around.expandBy(tolerances[owner] / narrowing, tolerances[owner]);
        var origin = new Coordinate(0, 0);
        UnaryOperator<Coordinate> local = point -> new Coordinate((point.x - corner.x) * narrowing, point.y - corner.y);
        Comparator<Coordinate> nearer =
                Comparator.<Coordinate>comparingDouble(origin::distance).thenComparing(Comparator.naturalOrder());
        var nearest = new TreeMap<Integer, Coordinate>();
        for (Edge edge : Plane.query(index, around, Edge.class)) {
            if (edge.owner() != owner) {
                var segment = new LineSegment(local.apply(edge.from()), local.apply(edge.to()));
                segment.normalize();
                nearest.merge(
                        edge.owner(),
                        segment.closestPoint(origin),
                        (one, other) -> nearer.compare(one, other) <= 0 ? one : other);
            }
        }
        return nearest.entrySet().stream()
                .filter(entry ->
                        origin.distance(entry.getValue()) <= Math.min(tolerances[owner], tolerances[entry.getKey()]))
                .map(entry -> new Coordinate(
                        Math.rint(corner.x + entry.getValue().x / narrowing), Math.rint(corner.y + entry.getValue().y)))
                .filter(end -> !end.equals2D(corner))
                .map(end -> Plane.FACTORY.createLineString(new Coordinate[] {corner, end}));
    }

    /** Changes the owners of the faces that are slivers. */
    void giveAway(List<Polygon> faces, int[] owners, Notes notes) {
        List<Integer> gaps = IntStream.range(0, owners.length)
                .filter(i -> owners[i] == 0)
                .boxed()
                .toList();
        // All faces wind the same way, so an edge is known to the face on its other side by its reverse.
        var across = new HashMap<LineSegment, Integer>();
        gaps.forEach(gap -> edges(faces.get(gap)).forEach(edge -> across.put(new LineSegment(edge.p1, edge.p0), gap)));
        var borders = new TreeMap<Integer, Map<Integer, Double>>();
        for (int face = 0; face < owners.length; face++) {
            for (LineSegment edge : owners[face] == 0 ? List.<LineSegment>of() : edges(faces.get(face))) {
                Integer gap = across.get(edge);
                if (gap != null) {
                    borders.computeIfAbsent(gap, each -> new TreeMap<>())
                            .merge(owners[face], edge.getLength(), Double::sum);
                }
            }
        }
        borders.forEach((gap, lengths) -> {
            Polygon face = faces.get(gap);
            int neighbour = Collections.max(lengths.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            double tolerance = lengths.keySet().stream()
                    .mapToDouble(owner -> tolerances[owner])
                    .min()
                    .orElseThrow();
            if (isRoundingError(face)) {
                owners[gap] = neighbour;
            } else if (lengths.size() > 1 && isNarrow(face, tolerance)) {
                owners[gap] = neighbour;
                notes.add(
                        "Gave sliver gaps between features to a neighbour",
                        features.get(neighbour - 1).name());
            }
        });
    }

    /** Whether no circle of that diameter fits in. The mean width rules out most faces at little cost. */
    private static boolean isNarrow(Polygon face, double width) {
        double narrowing = Plane.narrowing(face.getEnvelopeInternal().centre().y);
        Geometry even = AffineTransformation.scaleInstance(narrowing, 1).transform(face);
        return even.getArea() / even.getLength() <= width
                && even.buffer(-width / 2).isEmpty();
    }

    private static List<LineSegment> edges(Polygon face) {
        return Plane.rings(face).stream()
                .flatMap(ring -> IntStream.range(1, ring.length).mapToObj(i -> new LineSegment(ring[i - 1], ring[i])))
                .toList();
    }
}
