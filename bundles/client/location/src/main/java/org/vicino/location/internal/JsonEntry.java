package org.vicino.location.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.geo.Region.Point;
import org.vicino.text.Column;
import org.vicino.text.Values;

/** One JSON object, and the points that it stands for: in OwnTracks, gpsd, GeoJSON, Google's Timeline, or by its names. */
final class JsonEntry {
    private static final Set<String> TELLING =
            Set.of("_type", "class", "mode", "epx", "epy", "rad", "durationminutesoffsetfromstarttime");
    private static final Set<String> SPANS = Set.of(
            "starttime",
            "endtime",
            "start_time",
            "end_time",
            "starttimestamp",
            "endtimestamp",
            "starttimestampms",
            "endtimestampms");
    private static final Pattern SCALED = Pattern.compile("(lat|lng|latitude|longitude)e7");
    private static final Set<String> PAIRS =
            Set.of("point", "latlng", "latlon", "placelocation", "location", "position");
    private static final Pattern PAIR =
            Pattern.compile("(?:geo:)?(-?[\\d.]++)[^\\d\\s,]{0,2}, ?(-?[\\d.]++)[^\\d\\s,]{0,2}");
    private static final Pattern GPSD_CLASS = Pattern.compile("[A-Z]{3,}");
    private static final Pattern GEOMETRY = Pattern.compile("(?i)(multi)?(point|linestring|polygon)");
    private static final Pattern PLURAL = Pattern.compile("^coord(?:inate)?_?|s$");

    private final Fields fields;
    private final Remarks remarks;
    private final LongSupplier line;
    private final Fields.Point point;
    private final Map<String, String> facts = new HashMap<>();
    private final Map<String, JsonEntry> ends = new HashMap<>();
    private final Map<String, List<String>> lists = new HashMap<>();
    private final List<double[]> corners = new ArrayList<>();
    private List<String> firstCorner = List.of();

    JsonEntry(Fields fields, Remarks remarks, LongSupplier line) {
        this.fields = fields;
        this.remarks = remarks;
        this.line = line;
        this.point = fields.new Point();
    }

    /** Of OwnTracks or gpsd, which have no further positions inside. */
    boolean isMessage() {
        return facts.containsKey("_type")
                || (facts.containsKey("class")
                        && GPSD_CLASS.matcher(facts.get("class")).matches());
    }

    boolean isFeature() {
        return !corners.isEmpty();
    }

    /** The start or the end of a journey. */
    JsonEntry end(String name) {
        return ends.computeIfAbsent(name.replace("location", ""), any -> new JsonEntry(fields, remarks, line));
    }

    /** @param name in lower case */
    void put(String name, String text) {
        if (TELLING.contains(name)) {
            facts.put(name, text);
        } else if (name.equals("type") && GEOMETRY.matcher(text).matches()) {
            facts.put(name, text.toLowerCase(Locale.ROOT));
        } else if (SPANS.contains(name)) {
            facts.put(name.startsWith("start") ? "start" : "end", text);
        } else if (name.endsWith("e7") && SCALED.matcher(name).matches() && text.matches("-?\\d{1,10}")) {
            // Google has written some negative ones without their sign, modulo 2^32.
            point.put(
                    name.replace("e7", ""),
                    BigDecimal.valueOf(new BigInteger(text).intValue(), 7).toPlainString());
        } else if (PAIRS.contains(name)) {
            Matcher pair = PAIR.matcher(text);
            if (pair.matches()) {
                point.put("lat", pair.group(1)).put("lon", pair.group(2));
            }
        } else {
            point.put(name, text);
        }
    }

    /** An item of an array, which may have a time or an accuracy for each point of a line. */
    void addItem(String name, String text) {
        String singular = PLURAL.matcher(name).replaceAll("");
        if (fields.means(singular, Column.TIME) || fields.means(singular, Column.ACCURACY)) {
            lists.computeIfAbsent(singular, any -> new ArrayList<>()).add(text);
        }
    }

    /** @param numbers a longitude, a latitude, and perhaps a height and a time */
    void addCorner(List<String> numbers) {
        firstCorner = corners.isEmpty() ? numbers : firstCorner;
        corners.add(new double[] {Values.number(numbers.get(0)), Values.number(numbers.get(1))});
        if (numbers.size() == 4 && numbers.get(3).length() >= 10) {
            addItem("epoch", numbers.get(3));
        }
    }

    /** @param listed whether this is an item of a list, and not a remark beside one */
    void finish(JsonEntry owner, boolean listed) {
        String type = facts.get("_type");
        String geometry = facts.getOrDefault("type", corners.size() > 1 ? "linestring" : "point");
        Candidates.Kind kind = listed ? Candidates.Kind.FIX : Candidates.Kind.ASIDE;
        if (type != null && !type.equalsIgnoreCase("location")) {
            remarks.add("Skipped an OwnTracks message of the type " + Values.quote(type), line.getAsLong());
        } else if (type != null) {
            point.addAs(kind, line);
        } else if (isMessage()) {
            gpsdReport(kind);
        } else if (geometry.endsWith("polygon")) {
            remarks.add("Skipped a polygon", line.getAsLong());
        } else if (!geometry.equals("point")) {
            fields.addLine(corners, lists, line);
        } else {
            if (!firstCorner.isEmpty()) {
                point.put("lon", firstCorner.get(0)).put("lat", firstCorner.get(1));
            }
            lists.forEach((name, values) -> point.put(name, values.size() == 1 ? values.get(0) : ""));
            untyped(owner, kind);
        }
    }

    private void untyped(JsonEntry owner, Candidates.Kind kind) {
        String minutes = facts.getOrDefault("durationminutesoffsetfromstarttime", "");
        if (!isPlaced() && ends.isEmpty()) {
            return;
        }
        if (facts.containsKey("rad")) {
            remarks.add("Skipped a region, which has a radius", line.getAsLong());
        } else if (point.has(Column.TIME)) {
            point.addAs(kind, line);
        } else if (minutes.matches("\\d{1,6}") && owner.facts.containsKey("start")) {
            point.when(point.when(owner.facts.get("start"))
                            .time(line)
                            .map(start -> start.plus(Duration.ofMinutes(Long.parseLong(minutes)))
                                    .toString())
                            .orElse(""))
                    .addAs(kind, line);
        } else if (facts.containsKey("start")) {
            // A stay or a journey gives a point at each of its ends.
            ends.getOrDefault("start", this).point.when(facts.get("start")).addAs(kind, line);
            if (facts.containsKey("end") && !facts.get("end").equals(facts.get("start"))) {
                ends.getOrDefault("end", this).point.when(facts.get("end")).addAs(kind, line);
            }
        } else if (isPlaced()) {
            point.addAs(Candidates.Kind.PLACE, line);
        }
    }

    /** An export may spread one fix over an object and another inside it, such as {@code "data"} or {@code "extras"}. */
    void pool(JsonEntry outer) {
        if (isPlaced() || isFeature()) {
            if (!point.has(Column.TIME)) {
                point.put("time", outer.point.get(Column.TIME));
            }
            point.put("uncertainty", outer.point.get(Column.ACCURACY));
        } else {
            outer.point.put("uncertainty", point.get(Column.ACCURACY));
        }
    }

    private boolean isPlaced() {
        return point.has(Column.LATITUDE) || point.has(Column.LONGITUDE);
    }

    /** Modes 2 and 3 are fixes. The error is in metres: as a radius, or from older versions along each axis. */
    private void gpsdReport(Candidates.Kind kind) {
        if (!"TPV".equals(facts.get("class"))) {
            return;
        }
        if (facts.getOrDefault("mode", "").matches("[23]")) {
            Stream.of("epx", "epy")
                    .map(axis -> facts.getOrDefault(axis, ""))
                    .filter(metres -> metres.matches("\\d+(\\.\\d+)?"))
                    .max(Comparator.comparingDouble(Double::parseDouble))
                    .ifPresent(metres -> point.put("uncertainty", metres));
            point.addAs(kind, line);
        } else {
            remarks.add("Skipped a report in which the receiver has no fix", line.getAsLong());
        }
    }
}
