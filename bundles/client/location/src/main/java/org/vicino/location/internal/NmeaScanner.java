package org.vicino.location.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;

/**
 * Picks NMEA 0183 sentences out of a stream of characters, whatever lies between them. A sentence is handed on with
 * its last character, so a live source needs no read-ahead.
 *
 * <p>The Java Marine API is not used: its reader takes a thread and whole lines, and real logs have prefixes, suffixes
 * and binary data around their sentences.
 */
final class NmeaScanner {
    /** The standard allows 82 characters, and precise receivers exceed that. */
    private static final int LONGEST = 300;

    private final Consumer<NmeaReport> reports;
    private final Remarks remarks;
    private final StringBuilder sentence = new StringBuilder();
    private boolean inside;
    private int star;
    private long line = 1;

    NmeaScanner(Consumer<NmeaReport> reports, Remarks remarks) {
        this.reports = reports;
        this.remarks = remarks;
    }

    void acceptLine(String text) {
        text.chars().forEach(this::accept);
        accept('\n');
    }

    void accept(int c) {
        // Zeros are the other half of UTF-16, which a pipe on Windows may carry.
        if (c == 0) {
            return;
        }
        boolean endOfLine = c == '\n' || c == '\r';
        if (inside && (c < ' ' || c > '~' || c == '$' || sentence.length() == LONGEST)) {
            finish(endOfLine || c == '\t');
        }
        if (c == '$') {
            inside = true;
            star = -1;
            sentence.setLength(0);
        } else if (inside) {
            star = c == '*' && star < 0 ? sentence.length() : star;
            sentence.append((char) c);
            if (star >= 0 && sentence.length() == star + 3) {
                finish(true);
            }
        }
        line += c == '\n' ? 1 : 0;
    }

    private void finish(boolean properly) {
        inside = false;
        Optional<NmeaType> known = NmeaType.of(sentence);
        if (known.isEmpty()) {
            return;
        }
        NmeaType type = known.get();
        String[] fields = sentence.substring(0, star < 0 ? sentence.length() : star)
                .strip()
                .split(",", -1);
        if (!properly || (star < 0 ? fields.length < type.fields() : sentence.length() < star + 3)) {
            remarks.add("Skipped a sentence that is cut off", line);
        } else if (star >= 0 && !checksumFits()) {
            remarks.add("Skipped a sentence with a wrong checksum", line);
        } else {
            if (star < 0) {
                remarks.add("Accepted a sentence without a checksum", line);
            }
            parse(type, fields).ifPresent(reports);
        }
    }

    private Optional<NmeaReport> parse(NmeaType type, String[] fields) {
        try {
            NmeaReport report = new NmeaFields(fields).report(type, line);
            if (report.isVoid()) {
                remarks.add("Skipped a void sentence, in which the receiver says that it has no fix", line);
            }
            return Optional.of(report);
        } catch (VicinoException e) {
            remarks.add("Skipped a malformed sentence", line, e.getMessage());
            return Optional.empty();
        }
    }

    private boolean checksumFits() {
        int sum = 0;
        for (int i = 0; i < star; i++) {
            sum ^= sentence.charAt(i);
        }
        return Character.digit(sentence.charAt(star + 1), 16) == sum >> 4
                && Character.digit(sentence.charAt(star + 2), 16) == (sum & 15);
    }
}
