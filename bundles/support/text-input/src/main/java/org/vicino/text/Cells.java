package org.vicino.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Cuts a row into cells, and tidies their text. */
final class Cells {
    private static final int LONGEST_QUOTE = 60;

    private Cells() {}

    /** Returns the cells untrimmed, or nothing if a quoted cell is not closed or has text after its closing quote. */
    static Optional<List<String>> split(String row, char delimiter) {
        if (row.indexOf('"') >= 0) {
            return splitQuoted(row, delimiter);
        }
        // Setting up a parser costs more than reading a whole row, and few rows need one.
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = row.indexOf(delimiter); end >= 0; end = row.indexOf(delimiter, start)) {
            cells.add(row.substring(start, end));
            start = end + 1;
        }
        cells.add(row.substring(start));
        return Optional.of(cells);
    }

    private static Optional<List<String>> splitQuoted(String row, char delimiter) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(row, format)) {
            return Optional.of(parser.iterator().next().toList());
        } catch (IOException | UncheckedIOException malformed) {
            return Optional.empty();
        }
    }

    /** Removes all that is invisible from both ends: spaces of any kind, byte-order marks and padding. */
    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && invisible(cell.charAt(start))) {
            start++;
        }
        while (start < end && invisible(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Gives the ASCII form of the digits, signs and spaces that typesetting and Asian keyboards produce. */
    static String plain(String cell) {
        char[] chars = cell.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= '！' && c <= '～') {
                chars[i] = (char) (c - '！' + '!');
            } else if (c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION) {
                chars[i] = '-';
            } else if (Character.isSpaceChar(c)) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** Quotes text for a message: cut short, and with nothing that a terminal would act on. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}]", "?") + '"';
    }

    private static boolean invisible(char c) {
        return Character.isSpaceChar(c) || Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
    }
}
