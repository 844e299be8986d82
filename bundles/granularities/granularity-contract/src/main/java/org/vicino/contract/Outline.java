package org.vicino.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;

/** Measures a region by brute force, with none of the code that is under test. */
final class Outline {
    private static final double LONGEST_DEGREE = 111_700;
    private static final double GOLDEN = 0.618_033_988_749_895;

    private final Region region;
    private final List<Edge> edges = new ArrayList<>();

    private record Edge(Point from, Point to) {
        Point middle() {
            return new Point((from.longitude() + to.longitude()) / 2, (from.latitude() + to.latitude()) / 2);
        }

        /** In metres, and never too short. */
        double length() {
            double rise = Math.abs(to.latitude() - from.latitude());
            double widest = Math.cos(Math.toRadians(Math.max(0, Math.abs(middle().latitude()) - rise / 2)));
            return LONGEST_DEGREE * Math.hypot(rise, widest * (to.longitude() - from.longitude()));
        }
    }

    /** A stretch of one parallel, which stands for a thin strip of this area. */
    private record Stretch(double latitude, double west, double east, double area) {}

    private final List<Stretch> stretches = new ArrayList<>();

    Outline(Region region) {
        this.region = region;
        for (Region.Polygon polygon : region.outline()) {
            polygon.rings()
                    .forEach(ring -> IntStream.range(1, ring.size())
                            .forEach(i -> edges.add(new Edge(ring.get(i - 1), ring.get(i)))));
        }
    }

    Region region() {
        return region;
    }

    double size() {
        return Math.sqrt(region.areaM2());
    }

    /** How far the true edge may be from the outline: two pixels, and a little for drawing curves with straight edges. */
    double slack() {
        return 0.025 + size() / 1000;
    }

    Position corner(Random random) {
        Point corner = edges.get(random.nextInt(edges.size())).from();
        return new Position(corner.latitude(), corner.longitude());
    }

    boolean contains(Position position) {
        return Arrays.stream(crossings(edges, position.latitude()))
                                .filter(x -> x > position.longitude())
                                .count()
                        % 2
                == 1;
    }

    /** Whether a point of the edge was found within the distance. One that is nearer by the tolerance is not missed. */
    boolean edgeComesWithin(Position centre, double metres, double tolerance) {
        return edges.stream().anyMatch(edge -> passes(edge, centre, metres, tolerance, -1));
    }

    boolean edgeGoesBeyond(Position centre, double metres, double tolerance) {
        return edges.stream().anyMatch(edge -> passes(edge, centre, metres, tolerance, 1));
    }

    private static boolean passes(Edge edge, Position centre, double metres, double tolerance, int sign) {
        Point middle = edge.middle();
        double beyond = sign * (Survey.distance(centre, middle) - metres);
        if (beyond >= 0 || edge.length() / 2 <= Math.max(tolerance, -beyond)) {
            return beyond >= 0;
        }
        return passes(new Edge(edge.from(), middle), centre, metres, tolerance, sign)
                || passes(new Edge(middle, edge.to()), centre, metres, tolerance, sign);
    }

    double area() {
        return stretches().stream().mapToDouble(Stretch::area).sum();
    }

    /** Positions that each stand for an equal share of the area. */
    List<Position> spread(int count) {
        var spread = new ArrayList<Position>();
        double step = area() / count;
        double passed = 0;
        for (Stretch stretch : stretches()) {
            passed += stretch.area();
            while ((spread.size() + 0.5) * step < passed) {
                double along = ((spread.size() + 0.5) * GOLDEN) % 1;
                spread.add(
                        new Position(stretch.latitude(), stretch.west() + along * (stretch.east() - stretch.west())));
            }
        }
        return spread;
    }

    /** Cuts each polygon at the latitude of every corner, and at 100 more. */
    private List<Stretch> stretches() {
        if (stretches.isEmpty()) {
            for (Region.Polygon polygon : region.outline()) {
                List<Edge> own = new Outline(new Region("", 0, List.of(polygon))).edges;
                double[] corners = own.stream()
                        .mapToDouble(edge -> edge.from().latitude())
                        .sorted()
                        .toArray();
                double height = corners[corners.length - 1] - corners[0];
                double[] cuts = DoubleStream.concat(
                                Arrays.stream(corners),
                                IntStream.range(1, 100).mapToDouble(i -> corners[0] + height * i / 100))
                        .sorted()
                        .distinct()
                        .toArray();
                for (int i = 1; i < cuts.length; i++) {
                    addStretches(own, (cuts[i - 1] + cuts[i]) / 2, cuts[i] - cuts[i - 1]);
                }
            }
        }
        return stretches;
    }

    private void addStretches(List<Edge> own, double latitude, double height) {
        double flattening = Geodesic.WGS84.Flattening();
        double sine = Math.sin(Math.toRadians(latitude));
        double degree = Math.toRadians(Geodesic.WGS84.EquatorialRadius())
                * (1 - flattening)
                / (1 - flattening * (2 - flattening) * sine * sine);
        double perDegree = degree * degree * Math.cos(Math.toRadians(latitude)) * height;
        double[] x = crossings(own, latitude);
        for (int i = 1; i < x.length; i += 2) {
            stretches.add(new Stretch(latitude, x[i - 1], x[i], perDegree * (x[i] - x[i - 1])));
        }
    }

    private static double[] crossings(List<Edge> edges, double latitude) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (Edge edge : edges) {
            Point from = edge.from();
            Point to = edge.to();
            if ((from.latitude() > latitude) != (to.latitude() > latitude)) {
                double along = (latitude - from.latitude()) / (to.latitude() - from.latitude());
                found.add(from.longitude() + along * (to.longitude() - from.longitude()));
            }
        }
        return found.build().sorted().toArray();
    }
}
