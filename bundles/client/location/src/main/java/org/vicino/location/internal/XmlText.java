package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.text.TextFile;

/**
 * Mends, on the way to the parser, what makes real files ill-formed without touching their points: text before the
 * root, several documents in a row, a bare ampersand, and control characters. Lines keep their numbers.
 *
 * <p>The parser sees no document type and no named entity, so it has nothing to fetch or expand.
 */
final class XmlText extends Reader {
    /** Encloses the text, so that whatever follows the root is harmless. */
    private static final String OPEN = "<file>";

    private static final String CLOSE = "</file>";
    private static final Pattern TAG =
            Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)[\\s>/]");
    private static final Pattern ENCODING =
            Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    /** A reference to white space or printable ASCII, which a time or a number may hold. */
    private static final Pattern PRINTABLE =
            Pattern.compile("&#(?:x0*(?:[9aAdD]|[2-7]\\p{XDigit})|0*(?:9|1[03]|3[2-9]|[4-9]\\d|1[012]\\d));");

    private static final Set<String> ROOTS = Set.of("gpx", "owntracks");

    /**
     * The first element of a file.
     *
     * @param earlierTags how many {@code <} come before it, which no encoding changes
     */
    record Root(String name, long earlierTags) {}

    private final TextFile text;
    private final StringBuilder ready = new StringBuilder(OPEN);
    private int taken;
    private boolean ended;

    XmlText(TextFile text, Root root) {
        this.text = text;
        if (!ROOTS.contains(root.name())) {
            throw VicinoException.invalid(text.name() + " is XML that starts with <" + root.name()
                    + ">, not GPX. Export the track as GPX or CSV.");
        }
        long tags = 0;
        for (int c = text.read(); c >= 0 && (c != '<' || tags++ < root.earlierTags()); c = text.read()) {
            if (c == '\n') {
                ready.append('\n');
            }
        }
        ready.append('<');
    }

    /** Finds the root, if the text is XML. A root that this reader knows may follow a title. */
    static Optional<Root> root(String start) {
        for (Matcher tag = TAG.matcher(start); tag.find(); ) {
            if (tag.group(1) != null) {
                String name = tag.group(1).toLowerCase(Locale.ROOT);
                long earlier =
                        start.chars().limit(tag.start()).filter(c -> c == '<').count();
                boolean markup = start.stripLeading().startsWith("<");
                return markup || ROOTS.contains(name) ? Optional.of(new Root(name, earlier)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** A declaration that could be read as ASCII cannot be right about UTF-16, which programs claim all the same. */
    static Charset declaredEncoding(String start) {
        Matcher declared = ENCODING.matcher(start);
        if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
            Charset charset = Charset.forName(declared.group(1));
            return new String(OPEN.getBytes(UTF_8), charset).equals(OPEN) ? charset : UTF_8;
        }
        return UTF_8;
    }

    /** Whether the parser has asked for more than the file holds, so that a fault now means that it was cut off. */
    boolean ended() {
        return ended;
    }

    TextFile file() {
        return text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        if (taken == ready.length() && !refill()) {
            return -1;
        }
        int count = Math.min(length, ready.length() - taken);
        ready.getChars(taken, taken + count, buffer, offset);
        taken += count;
        return count;
    }

    private boolean refill() {
        if (ended) {
            return false;
        }
        ready.setLength(0);
        taken = 0;
        // A piece ends with a tag, so that nothing to be mended spans two.
        for (int c = text.read(); c >= 0; c = text.read()) {
            ready.append((c < ' ' && c != '\n') || c >= 0xFFFE ? ' ' : (char) c);
            if (ready.length() > (c == '>' ? 1 << 13 : 1 << 20)) {
                break;
            }
        }
        if (ready.isEmpty()) {
            ended = true;
            ready.append(CLOSE);
        }
        for (int at = ready.indexOf("&"); at >= 0; at = ready.indexOf("&", at + 1)) {
            if (!PRINTABLE.matcher(ready).region(at, ready.length()).lookingAt()) {
                ready.setCharAt(at, '?');
            }
        }
        for (int at = ready.indexOf("<?xml"); at >= 0; at = ready.indexOf("<?xml", at + 1)) {
            ready.setCharAt(at + 2, '_');
        }
        return true;
    }

    @Override
    public void close() {
        text.close();
    }
}
