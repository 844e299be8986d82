package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Sorting;

/**
 * Estimates the share of a shape's area that is within a circle. The shape is cut into slices of equal area, and each is
 * judged exactly on one parallel. The error is the variation of that share from south to north over the number of slices.
 */
final class Slices {
    private static final int COUNT = 256;
    private static final double GOLDEN = 0.618_033_988_749_895;

    /** How exactly the circle's edge is placed, as a share of the shape's width on that parallel. */
    private static final double TOLERANCE = 0.001;

    private final List<Ring> rings;
    private final double[] parallels;

    /** What an edge does where it crosses a parallel. Its sign is 1 if the shape lies west of it, else -1. */
    private interface Crossing {
        void at(int slice, double longitude, int sign);
    }

    Slices(List<Ring> rings) {
        this.rings = rings;
        parallels = parallels(rings);
    }

    double shareWithin(Disc disc, double centre) {
        double[] widths = new double[COUNT];
        cross((slice, longitude, sign) -> widths[slice] += sign * longitude);
        double[] reaches = IntStream.range(0, COUNT)
                .mapToDouble(i -> disc.reachAt(parallels[i] / Plane.DEGREE, TOLERANCE * widths[i]))
                .toArray();
        double[] inside = new double[COUNT];
        cross((slice, longitude, sign) -> {
            for (int turn = -360; turn <= 360; turn += 360) {
                inside[slice] += sign * Math.max(-reaches[slice], Math.min(reaches[slice], longitude - centre - turn));
            }
        });
        return IntStream.range(0, COUNT)
                .filter(i -> widths[i] > 0)
                .mapToDouble(i -> inside[i] / widths[i])
                .average()
                .orElse(0);
    }

    private void cross(Crossing crossing) {
        for (Ring ring : rings) {
            for (int i = 1; i < ring.size(); i++) {
                Coordinate from = ring.getCoordinate(i - 1);
                Coordinate to = ring.getCoordinate(i);
                int found = Arrays.binarySearch(parallels, Math.min(from.y, to.y));
                for (int slice = found < 0 ? -found - 1 : found;
                        slice < COUNT && parallels[slice] < Math.max(from.y, to.y);
                        slice++) {
                    double x = from.x + (to.x - from.x) * (parallels[slice] - from.y) / (to.y - from.y);
                    crossing.at(slice, x / Plane.DEGREE, to.y > from.y ? 1 : -1);
                }
            }
        }
    }

    /** One y in each slice. Their places within the slices vary, so that no regular pattern of a shape can match them. */
    private static double[] parallels(List<Ring> rings) {
        double[] cuts = cuts(rings);
        double[] below = areasBelow(rings, cuts);
        double[] parallels = new double[COUNT];
        int cut = 1;
        for (int slice = 0; slice < COUNT; slice++) {
            double wanted = below[cuts.length - 1] * (slice + (0.5 + slice * GOLDEN) % 1) / COUNT;
            while (cut < cuts.length - 1 && below[cut] <= wanted) {
                cut++;
            }
            parallels[slice] = cuts[cut - 1]
                    + (cuts[cut] - cuts[cut - 1]) * (wanted - below[cut - 1]) / (below[cut] - below[cut - 1]);
        }
        return parallels;
    }

    /** The y of every corner, and even steps from the least to the greatest: each once, in rising order. */
    private static double[] cuts(List<Ring> rings) {
        long[] corners =
                new long[rings.stream().mapToInt(ring -> ring.size() - 1).sum()];
        int filled = 0;
        for (Ring ring : rings) {
            for (int i = 1; i < ring.size(); i++) {
                corners[filled++] = (long) ring.getY(i);
            }
        }
        double south = (double) Sorting.sorted(corners)[0];
        double height = corners[corners.length - 1] - south;
        double[] cuts = new double[corners.length + COUNT];
        int count = 0;
        int step = 1;
        for (int corner = 0; corner < corners.length; ) {
            Interruption.checkAt(corner);
            double even = south + height * step / COUNT;
            boolean evenFirst = step < COUNT && even < corners[corner];
            double cut = evenFirst ? even : (double) corners[corner++];
            step += evenFirst ? 1 : 0;
            if (count == 0 || cut > cuts[count - 1]) {
                cuts[count++] = cut;
            }
        }
        return Arrays.copyOf(cuts, count);
    }

    /** Sweeps northward. Between two cuts the width is linear; at one it may jump, and its slope may change. */
    private static double[] areasBelow(List<Ring> rings, double[] cuts) {
        double[] jumps = new double[cuts.length];
        double[] bends = new double[cuts.length];
        for (Ring ring : rings) {
            for (int i = 1; i < ring.size(); i++) {
                int from = Arrays.binarySearch(cuts, ring.getY(i - 1));
                int to = Arrays.binarySearch(cuts, ring.getY(i));
                double run = ring.getX(i) - ring.getX(i - 1);
                if (from == to) {
                    jumps[from] += run;
                } else {
                    bends[from] += run / (cuts[to] - cuts[from]);
                    bends[to] -= run / (cuts[to] - cuts[from]);
                }
            }
        }
        double[] below = new double[cuts.length];
        double width = 0;
        double slope = 0;
        for (int i = 1; i < cuts.length; i++) {
            Interruption.checkAt(i);
            width += jumps[i - 1];
            slope += bends[i - 1];
            double rise = slope * (cuts[i] - cuts[i - 1]);
            double band =
                    Earth.areaFromEquator(cuts[i] / Plane.DEGREE) - Earth.areaFromEquator(cuts[i - 1] / Plane.DEGREE);
            below[i] = below[i - 1] + Math.max(0, (width + rise / 2) * band);
            width += rise;
        }
        return below;
    }
}
