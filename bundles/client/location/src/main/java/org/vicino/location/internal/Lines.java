package org.vicino.location.internal;

import java.util.function.Consumer;

/** Cuts a live source's bytes into lines. A line that is still being written waits for its end. */
final class Lines {
    private static final int LONGEST = 1 << 20;

    private final Consumer<String> lines;
    private final StringBuilder line = new StringBuilder();

    Lines(Consumer<String> lines) {
        this.lines = lines;
    }

    /** Only ASCII matters, so a byte is a character, and the zeros of UTF-16 are dropped. */
    void accept(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                String whole = line.toString();
                line.setLength(0);
                lines.accept(whole);
            } else if (bytes[i] != 0 && line.length() < LONGEST) {
                line.append((char) (bytes[i] & 0xFF));
            }
        }
    }
}
