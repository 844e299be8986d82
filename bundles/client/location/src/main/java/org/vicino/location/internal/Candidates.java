package org.vicino.location.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vicino.api.location.TrackPoint;

/**
 * Many files hold more than their track: markers, a planned route, the start of a trip. This passes on only the best kind
 * of point that a file has. Lesser kinds are held back until the end, or until there are so many that they are the track.
 */
final class Candidates {
    private static final int MOST_HELD = 200_000;

    /** Best first. */
    enum Kind {
        TRACK("track point"),
        FIX("separate point"),
        ROUTE("route point"),
        WAYPOINT("waypoint"),
        ASIDE("position that is in no list"),
        PLACE("place without a time");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }
    }

    private final Consumer<TrackPoint> points;
    private final Remarks remarks;
    private final Map<Kind, List<TrackPoint>> held = new EnumMap<>(Kind.class);
    private final Map<Kind, Long> firstLines = new EnumMap<>(Kind.class);
    private @Nullable Kind chosen;
    private long seen;

    Candidates(Consumer<TrackPoint> points, Remarks remarks) {
        this.points = points;
        this.remarks = remarks;
    }

    void add(Kind kind, TrackPoint point, LongSupplier line) {
        seen++;
        firstLines.computeIfAbsent(kind, first -> line.getAsLong());
        if (chosen == null) {
            List<TrackPoint> ofKind = held.computeIfAbsent(kind, first -> new ArrayList<>());
            ofKind.add(point);
            if (kind == Kind.TRACK || ofKind.size() == MOST_HELD) {
                choose(kind);
            }
        } else if (kind == chosen) {
            points.accept(point);
        }
    }

    /** How many points have been added. */
    long seen() {
        return seen;
    }

    /** The file, or the line of a live log, has ended. */
    void finish() {
        if (chosen == null && !held.isEmpty()) {
            // Markers with times may stand beside a line without, and a line through all the fixes adds nothing to
            // them.
            Kind best = size(Kind.ROUTE) > size(Kind.FIX)
                    ? Kind.ROUTE
                    : held.keySet().iterator().next();
            choose(best);
        }
        Kind read = chosen;
        firstLines.forEach((kind, line) -> {
            if (kind != read) {
                remarks.add(
                        "Skipped every " + kind.noun + ", as the file has "
                                + Objects.requireNonNull(read).noun.replaceFirst("point|position|place", "$0s"),
                        line);
            } else if (kind != Kind.TRACK && kind != Kind.FIX && kind != Kind.ASIDE) {
                remarks.add("There is no track, so each " + kind.noun + " was read instead", line);
            }
        });
        firstLines.clear();
        chosen = null;
    }

    private int size(Kind kind) {
        return held.getOrDefault(kind, List.of()).size();
    }

    private void choose(Kind kind) {
        chosen = kind;
        held.getOrDefault(kind, List.of()).forEach(points);
        held.clear();
    }
}
