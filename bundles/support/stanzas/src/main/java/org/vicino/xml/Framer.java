package org.vicino.xml;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts an XML stream into its top-level elements without parsing them. A parser cannot go on after an error, and has
 * limits that the XMPP server does not share, so with one parser for the stream any user could end the connection.
 */
public final class Framer {
    /** The name of the element that holds all others. */
    public static final String STREAM = "stream";

    private static final Pattern NAME = Pattern.compile("<(?:[^\\s/>:]*+:)?+([^\\s/>]*+)");

    private enum Markup {
        START,
        END,
        EMPTY,
        OTHER
    }

    private final Reader in;
    private final int maxLength;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private StringBuilder text = new StringBuilder();

    /** @param maxLength a longer element is cut off just after this many characters */
    public Framer(Reader in, int maxLength) {
        this.in = in;
        this.maxLength = maxLength;
    }

    /** The name of the first tag without its prefix, or empty if that is an end tag. */
    public static String name(CharSequence xml) {
        Matcher tag = NAME.matcher(xml);
        return tag.lookingAt() ? tag.group(1) : "";
    }

    /** The start tag of the stream, as an empty element. */
    public String header() throws IOException {
        if (firstTag() != Markup.START) {
            throw new IOException("it does not open an XML stream");
        }
        return text.insert(text.length() - 1, '/').toString();
    }

    /** The next element of a stream that is open. */
    public String next() throws IOException {
        String piece = piece();
        if (piece.startsWith("</")) {
            throw new EOFException("it closed the stream");
        }
        return piece;
    }

    /** The next element, or a tag that opens or closes the stream. A client's stream opens anew after each login. */
    public String piece() throws IOException {
        long depth = firstTag() == Markup.START && !name(text).equals(STREAM) ? 1 : 0;
        while (depth > 0) {
            skipPast('<');
            depth += switch (markup()) {
                case START -> 1;
                case END -> -1;
                case EMPTY, OTHER -> 0;
            };
        }
        return text.toString();
    }

    /** Skips white space, comments and declarations. Anything else between stanzas means that this is not XMPP. */
    private Markup firstTag() throws IOException {
        Markup found = Markup.OTHER;
        while (found == Markup.OTHER) {
            text = new StringBuilder();
            char c = take();
            if (c == '<') {
                found = markup();
            } else if (!Character.isWhitespace(c)) {
                throw new IOException("it does not speak XMPP");
            }
        }
        return found;
    }

    /** Reads what follows a {@code <}. */
    private Markup markup() throws IOException {
        char c = take();
        if (c == '?' || c == '!') {
            // Both dashes that open a comment are taken first, since its text may begin with "->".
            skipPast(c == '?' ? "?>" : "--".equals("" + take() + take()) ? "-->" : "]]>");
            return Markup.OTHER;
        }
        boolean closing = c == '/';
        char previous = c;
        for (c = take(); c != '>'; c = take()) {
            // Openfire does not escape a namespace that it relays, so a quote can stand where no value begins.
            if (previous == '=' && (c == '\'' || c == '"')) {
                skipPast(c);
            }
            previous = Character.isWhitespace(c) ? previous : c;
        }
        return closing ? Markup.END : previous == '/' ? Markup.EMPTY : Markup.START;
    }

    /** Most of a stream is text and values, which are taken a run at a time. */
    private void skipPast(char mark) throws IOException {
        while (take() != mark) {
            int from = position;
            while (position < end && buffer[position] != mark) {
                position++;
            }
            text.append(buffer, from, (int) Math.min(position - from, maxLength + 1L - text.length()));
        }
    }

    private void skipPast(String mark) throws IOException {
        StringBuilder last = new StringBuilder(" ".repeat(mark.length()));
        while (!mark.contentEquals(last)) {
            last.deleteCharAt(0).append(take());
        }
    }

    private char take() throws IOException {
        if (position >= end) {
            position = 0;
            end = in.read(buffer);
            if (end < 0) {
                throw new EOFException("it closed the connection");
            }
        }
        char c = buffer[position++];
        if (text.length() <= maxLength) {
            text.append(c);
        }
        return c;
    }
}
