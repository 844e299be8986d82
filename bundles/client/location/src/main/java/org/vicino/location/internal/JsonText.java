package org.vicino.location.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Blanks, on the way to the parser, a comma that ends an object, as editing by hand leaves it. */
final class JsonText extends Reader {
    /** How far behind a comma the end of the object is looked for. */
    private static final int FARTHEST = 200;

    private final BufferedReader text;
    private boolean ended;

    JsonText(Reader text) {
        this.text = new BufferedReader(text);
    }

    /** Whether the parser has run into the end, which tells a file that was cut off from a damaged one. */
    boolean ended() {
        return ended;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int c = mended();
            if (c < 0) {
                ended = count == 0;
                return ended ? -1 : count;
            }
            buffer[offset + count] = (char) c;
        }
        return length;
    }

    private int mended() throws IOException {
        int c = text.read();
        if (c != ',') {
            return c;
        }
        text.mark(FARTHEST);
        int next = text.read();
        for (int seen = 1; seen < FARTHEST && Character.isWhitespace(next); seen++) {
            next = text.read();
        }
        text.reset();
        return next == '}' ? ' ' : c;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
