package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;

/** Tables in memory, under the name in.csv. */
final class Tables {
    private Tables() {}

    static Table of(String text, Column... columns) {
        return of(text.getBytes(UTF_8), TimeHints.NONE, columns);
    }

    static Table of(byte[] bytes, TimeHints hints, Column... columns) {
        return Table.open(TextFile.open("in.csv", new ByteArrayInputStream(bytes)), hints, columns);
    }

    static Row firstRow(String text, Column... columns) {
        return of(text, columns).iterator().next();
    }
}
