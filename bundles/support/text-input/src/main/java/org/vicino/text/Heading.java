package org.vicino.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A cell of the header.
 *
 * @param key the letters and digits before any remark, in lower case
 * @param remark the words from the first bracket on
 */
record Heading(int index, String text, String key, List<String> remark) {
    private static final List<String> DATE = List.of("date", "datum", "data", "fecha");
    private static final Pattern BRACKET = Pattern.compile("(?<=.)[(\\[]");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{N}]+");

    static Heading of(int index, String cell) {
        String text = Cells.plain(Cells.trim(cell));
        String[] parts = BRACKET.split(text, 2);
        return new Heading(index, text, key(parts[0]), parts.length > 1 ? words(parts[1]) : List.of());
    }

    static String key(String text) {
        return String.join("", words(text));
    }

    static List<String> words(String text) {
        String bare =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        return GAP.splitAsStream(bare.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    boolean isDate() {
        return DATE.contains(key);
    }

    boolean spells(String spellingKey, List<String> units) {
        return key.equals(spellingKey)
                || (key.startsWith(spellingKey) && units.contains(key.substring(spellingKey.length())));
    }
}
