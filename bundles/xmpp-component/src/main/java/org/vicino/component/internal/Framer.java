package org.vicino.component.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import org.vicino.iq.PayloadBounds;

/**
 * Cuts an XML stream into its top-level elements without parsing them. A parser cannot go on after an error, and has
 * limits that the XMPP server does not share, so with one parser for the stream any user could end the connection.
 */
final class Framer {
    private enum Markup {
        START,
        END,
        EMPTY,
        OTHER
    }

    private final Reader in;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private StringBuilder text = new StringBuilder();

    Framer(Reader in) {
        this.in = in;
    }

    /** The start tag of the stream, as an empty element. */
    String header() throws IOException {
        if (firstTag() != Markup.START) {
            throw new IOException("it does not open an XML stream");
        }
        return text.insert(text.length() - 1, '/').toString();
    }

    /** The next element. One that passes the bound on characters is cut off just after that bound. */
    String next() throws IOException {
        Markup first = firstTag();
        if (first == Markup.END) {
            throw new EOFException("it closed the stream");
        }
        long depth = first == Markup.START ? 1 : 0;
        while (depth > 0) {
            if (take() == '<') {
                depth += switch (markup()) {
                    case START -> 1;
                    case END -> -1;
                    case EMPTY, OTHER -> 0;
                };
            }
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
            skipPast(c == '?' ? "?>" : take() == '[' ? "]]>" : "-->");
            return Markup.OTHER;
        }
        boolean closing = c == '/';
        char previous = c;
        for (c = take(); c != '>'; c = take()) {
            if (c == '\'' || c == '"') {
                skipPast(String.valueOf(c));
            }
            previous = c;
        }
        return closing ? Markup.END : previous == '/' ? Markup.EMPTY : Markup.START;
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
        if (text.length() <= PayloadBounds.MAX_CHARACTERS) {
            text.append(c);
        }
        return c;
    }
}
