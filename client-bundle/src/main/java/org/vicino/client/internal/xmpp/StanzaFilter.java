package org.vicino.client.internal.xmpp;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Set;
import org.vicino.xml.Framer;

/**
 * The server's stream without its stanzas, which go to a handler as text. Other accounts write those, so the parser that
 * lasts as long as the stream must not see them: it stops at its first error or limit, adds up the entities of the whole
 * stream, and keeps each name for ever.
 */
final class StanzaFilter extends Reader {
    static final int MAX_LENGTH = 16 << 20;

    private static final Set<String> STANZAS = Set.of("message", "presence", "iq");

    /** Runs in the thread that reads. */
    interface Handler {
        /**
         * Takes a stanza, which may be malformed. One that is longer than {@link #MAX_LENGTH} is cut off just after that.
         *
         * @param header the stream's start tag, whose namespaces the stanza inherits
         */
        void handle(String header, String stanza) throws InterruptedException;
    }

    private final Reader source;
    private final Framer framer;
    private final Handler handler;
    private String header = "";
    private Reader passing = new StringReader("");

    StanzaFilter(Reader source, Handler handler) {
        this.source = source;
        this.framer = new Framer(source, MAX_LENGTH);
        this.handler = handler;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        try {
            int count;
            while ((count = passing.read(buffer, offset, length)) < 0) {
                advance();
            }
            return count;
        } catch (EOFException closed) {
            return -1;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private void advance() throws IOException, InterruptedException {
        String piece = framer.piece();
        String name = Framer.name(piece);
        if (STANZAS.contains(name)) {
            handler.handle(header, piece);
            return;
        }
        if (piece.length() > MAX_LENGTH) {
            throw new IOException("The server sent an element of more than " + MAX_LENGTH + " characters");
        }
        if (name.equals(Framer.STREAM)) {
            header = piece;
        }
        passing = new StringReader(piece);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
