package org.vicino.location.internal;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.Values;

/**
 * Reads a position that someone typed or pasted. A comma may be decimal or may separate, and so may a space, so every
 * way to cut the text into two angles is tried. The text is accepted only if exactly one works.
 */
final class TypedPosition {
    private static final int LONGEST = 300;
    private static final int LONGEST_LINK = 4000;
    private static final Pattern CUT = Pattern.compile(" ?[,;/] ?| |(?<=[NSEW])(?=\\d)|(?<=[\\d°'\"])(?=[NSEW])");
    private static final Pattern WRAPPED = Pattern.compile("[(\\[] ?(.*?) ?[)\\]]|\"(.*)\"|'(.*)'");

    private TypedPosition() {}

    static TrackPoint parse(String typed) {
        try {
            Optional<String> link = typed.length() > LONGEST_LINK ? Optional.empty() : MapLink.find(typed);
            return link.isPresent() ? MapLink.read(link.get(), TypedPosition::read) : read(typed);
        } catch (VicinoException e) {
            throw VicinoException.invalid("Cannot read " + Values.quote(typed) + " as a position. " + e.getMessage());
        }
    }

    private static TrackPoint read(String typed) {
        if (typed.length() > LONGEST) {
            throw VicinoException.invalid("It is too long.");
        }
        String text = plain(typed);
        // Apps put the name of the place before it.
        if (text.startsWith("GEO:") || text.contains(" GEO:")) {
            return GeoUri.parse(text.substring(text.indexOf("GEO:")));
        }
        return PlusCode.read(text)
                .or(() -> Labelled.read(text))
                .orElseGet(() -> new TrackPoint(position(text), Optional.empty(), OptionalDouble.empty()));
    }

    private static String plain(String typed) {
        // The signs go first, since normalisation would turn some of them into letters and accents.
        String signs = typed.replaceAll("[º˚]", "°")
                .replaceAll("[′’‘´`ʹʼ]", "'")
                .replaceAll("[″”“ʺ]|''", "\"")
                .replaceAll("[−\\p{Pd}]", "-");
        String text = Normalizer.normalize(signs, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\p{Cf}", "")
                .replaceAll("\\s+", " ")
                .replaceAll("(?<![A-Z])(?:(N)ORTH|(S)OUTH|(E)AST|(W)EST)(?![A-Z])", "$1$2$3$4")
                .replaceAll("(?<=\\d) ?(?:DEG(?:REES)?|D)(?![A-Z])", "°")
                .strip();
        Matcher wrapped = WRAPPED.matcher(text);
        return wrapped.matches() ? wrapped.replaceFirst("$1$2$3") : text;
    }

    private static Position position(String text) {
        Map<List<Angle>, String> readings = new LinkedHashMap<>();
        for (Matcher cut = CUT.matcher(text); cut.find(); ) {
            String left = text.substring(0, cut.start());
            String right = text.substring(cut.end());
            Optional<Angle> first = Angle.parse(left);
            Optional<Angle> second = Angle.parse(right);
            // In 45.5,9,120 the last number is more likely a height than a fraction.
            boolean mixed = cut.group().contains(",") && text.contains(".") && (left + right).contains(",");
            if (first.isPresent() && second.isPresent() && !mixed && match(first.get(), second.get(), cut.group())) {
                readings.put(List.of(first.get(), second.get()), left + "; " + right);
            }
        }
        if (readings.isEmpty()) {
            throw VicinoException.invalid(advice(text));
        }
        if (readings.size() > 1) {
            throw VicinoException.invalid("It could mean \"" + String.join("\" or \"", readings.values())
                    + "\". Write the one that you mean.");
        }
        List<Angle> angles = readings.keySet().iterator().next();
        return position(angles.get(0), angles.get(1));
    }

    /** Without letters, bare numbers are minutes only if both halves are alike and more than a space divides them. */
    private static boolean match(Angle first, Angle second, String cut) {
        if (!first.letter().isEmpty() || !second.letter().isEmpty()) {
            return !first.letter().isEmpty() && !second.letter().isEmpty();
        }
        return !(first.unmarked() || second.unmarked()) || (first.parts() == second.parts() && !cut.isBlank());
    }

    static Position position(Angle first, Angle second) {
        if (!first.letter().isEmpty() && first.isLongitude() == second.isLongitude()) {
            throw VicinoException.invalid("It needs one of N and S, and one of E and W.");
        }
        return first.isLongitude()
                ? new Position(second.value(), first.value())
                : new Position(first.value(), second.value());
    }

    private static String advice(String text) {
        if (text.matches("[^A-Z]*[NS][^A-Z]*O[^A-Z]*")) {
            return "O means east in some languages and west in others. Write E or W.";
        }
        if (text.matches("[^A-Z]*\\d[^A-Z]*[NSEW][^A-Z]*|[NSEW][^A-Z]+")) {
            return "Give both the latitude and the longitude, each with a hemisphere letter or both without.";
        }
        return "Give a latitude and a longitude and nothing else, like 45.4642,9.19 or 45°27'51\"N 9°11'24\"E.";
    }
}
