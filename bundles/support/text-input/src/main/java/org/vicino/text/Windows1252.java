package org.vicino.text;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** The guess for a file that is not Unicode. No two bytes give the same character, whatever the real code page. */
final class Windows1252 {
    private static final char[] CHARACTERS = characters();

    /** What other code pages look like in this one: symbols, runs of accents, or the two bytes of a UTF-8 letter. */
    private static final Pattern FOREIGN = Pattern.compile(
            "[^\\p{ASCII}\\p{L}\\h‘’“”–°´]|\\P{ASCII}{3}|[Â-Å]\\P{ASCII}|^\\P{L}*+\\P{ASCII}[^A-Za-z]*+$");

    private Windows1252() {}

    static char decode(byte b) {
        return CHARACTERS[Byte.toUnsignedInt(b)];
    }

    /** Whether the text could be a Western European name. Some Central European and Turkish names pass too. */
    static boolean plausible(String text) {
        return !FOREIGN.matcher(text).find();
    }

    private static char[] characters() {
        char[] characters = new char[256];
        for (int b = 0; b < characters.length; b++) {
            char decoded = new String(new byte[] {(byte) b}, Charset.forName("windows-1252")).charAt(0);
            characters[b] = decoded == '\uFFFD' ? (char) b : decoded;
        }
        return characters;
    }
}
