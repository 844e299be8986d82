package org.vicino.granularity.polygon.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the names of features, and makes them safe to print. */
final class Names {
    static final int LONGEST = 100;

    private static final List<String> USUAL = List.of(
            "name", "nome", "nom", "nombre", "naam", "navn", "namn", "nazwa", "title", "label", "admin", "name_en",
            "name:en");
    private static final Pattern LIKELY = Pattern.compile(
            ".*(name|nom|naam|navn|namn|nazwa|nazev|naziv|nimi|titel|title|label|libel|bezeich|nm$|_nam|district|neighbo|quarti|ward|borough|city|county|country|region|zone).*");
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Z}]+");

    /** Colour codes, and marks that hide or turn the text. The list is fixed, so that no newer Unicode changes it. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "\\e\\[[0-9;]*m|[\\u00ad\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufeff]");

    private Names() {}

    /** A name for each feature: from a usual property, else the likely one that tells most features apart, else its id. */
    static List<String> of(List<Object> features) {
        var likely = new TreeMap<String, Set<String>>();
        for (Object feature : features) {
            properties(feature).forEach((key, text) -> {
                if (text.chars().anyMatch(Character::isLetter)
                        && LIKELY.matcher(key).matches()) {
                    likely.computeIfAbsent(key, each -> new HashSet<>()).add(text);
                }
            });
        }
        var keys = new ArrayList<>(USUAL);
        likely.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> -2 * entry.getValue().size() - (entry.getKey().contains("name") ? 1 : 0)))
                .limit(USUAL.size())
                .forEach(entry -> keys.add(entry.getKey()));
        keys.add("id");
        return IntStream.range(0, features.size())
                .mapToObj(i -> name(features.get(i), keys).orElse("feature " + (i + 1)))
                .toList();
    }

    /** With those inside an object such as OpenStreetMap's {@code tags}, or a name in several languages. */
    private static Map<String, String> properties(Object feature) {
        var flat = new LinkedHashMap<String, String>();
        if (JsonTree.member(feature, "properties") instanceof Map<?, ?> properties) {
            properties.forEach((key, value) -> {
                if (value instanceof String text) {
                    flat.put((String) key, text);
                }
            });
            properties.forEach((outer, inner) -> {
                if (inner instanceof Map<?, ?> members
                        && outer.toString().matches("tags|attributes|properties|names?")) {
                    members.forEach((key, value) -> {
                        if (value instanceof String text) {
                            flat.putIfAbsent(outer.toString().startsWith("name") ? "name" : (String) key, text);
                        }
                    });
                }
            });
        }
        return flat;
    }

    private static Optional<String> name(Object feature, List<String> keys) {
        Object properties = properties(feature);
        return Stream.concat(
                        keys.stream().map(key -> JsonTree.text(properties, key)),
                        Stream.of(JsonTree.text(feature, "name"), JsonTree.text(feature, "id")))
                .map(text -> clean(Normalizer.normalize(text, Normalizer.Form.NFC)))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /** One short line with nothing that a terminal would act on. */
    static String clean(String text) {
        String line = BLANKS.matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(" ")
                .strip();
        return line.substring(0, line.offsetByCodePoints(0, Math.min(LONGEST, line.codePointCount(0, line.length()))))
                .strip();
    }
}
