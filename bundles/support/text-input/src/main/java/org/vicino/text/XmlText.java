package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicino.api.VicinoException;

/**
 * Mends, on the way to the parser, what makes real files ill-formed without touching their points: text before the
 * root, several documents in a row, a bare ampersand, and control characters. Lines keep their numbers.
 *
 * <p>The parser sees no document type and no named entity, so it has nothing to fetch or expand.
 */
public final class XmlText extends Reader {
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

    private static final Set<String> ROOTS = Set.of("gpx", "owntracks", "kml", "trainingcenterdatabase");

    /** Stands for an ampersand, so that the parser counts no entities against its limits. */
    private static final char AMPERSAND = '\uE026';

    private static final Pattern REFERENCE =
            Pattern.compile(AMPERSAND + "(?:(amp|lt|gt|quot|apos);|#(x\\p{XDigit}{1,5}|\\d{1,6});)?");
    private static final Map<String, String> ENTITIES =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

    /** Reads an element whose start tag the parser is at: all of it, or nothing. */
    public interface Handler {
        void element(XMLStreamReader xml) throws XMLStreamException;
    }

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

    /** @param wanted for the advice, if this is no XML that Vicino reads */
    XmlText(TextFile text, Root root, Unpacked.Kind wanted) {
        this.text = text;
        if (!ROOTS.contains(root.name())
                || (wanted == Unpacked.Kind.MAP && !root.name().equals("kml"))) {
            throw VicinoException.invalid(text.name() + " is XML that starts with <"
                    + root.name().substring(0, Math.min(40, root.name().length()))
                    + ">, which Vicino does not read here. " + wanted.advice());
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

    public TextFile file() {
        return text;
    }

    /** Hands over each element that an earlier one has not taken. Returns false if the file is cut off. */
    public boolean parse(Handler handler) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Producers use prefixes that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(this);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    handler.element(xml);
                }
            }
            return true;
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof VicinoException cause) {
                throw cause;
            }
            if (ended) {
                return false;
            }
            throw text.error(
                    e.getLocation() == null ? text.line() : e.getLocation().getLineNumber(),
                    "The XML is damaged. " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    /** The name of an element or an attribute, in lower case and without its prefix. */
    public static String name(String qualified) {
        return qualified.substring(qualified.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    /** Text from the parser, with its references resolved. */
    public static String resolved(String parsed) {
        return REFERENCE
                .matcher(parsed)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(2) == null
                                ? ENTITIES.get(Objects.requireNonNullElse(found.group(1), "amp"))
                                : Character.toString(
                                        found.group(2).startsWith("x")
                                                ? Integer.parseInt(
                                                        found.group(2).substring(1), 16)
                                                : Integer.parseInt(found.group(2)))));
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
                ready.setCharAt(at, AMPERSAND);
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
