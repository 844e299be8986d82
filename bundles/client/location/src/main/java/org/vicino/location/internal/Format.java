package org.vicino.location.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.vicino.text.SniffedFile;

/** The kinds of track file, told apart by how they start. */
enum Format {
    /** GPX, TCX, or the OwnTracks Recorder's XML. */
    XML,

    KML,
    NMEA,
    /** JSON values, laid out in any way. */
    JSON,
    /** One JSON object on each line, perhaps after a prefix, as in a {@code .rec} file. */
    JSON_LINES,
    /** Anything else. */
    TABLE;

    private static final Pattern SENTENCE = Pattern.compile("\\$[A-Z]{2}(RMC|GGA|GLL|GNS|GSA|GSV|VTG|ZDA|TXT),");
    private static final Pattern JSON_START =
            Pattern.compile("(?s)\\s*+(?:(?://[^\\n]*+|/\\*.*?\\*/)\\s*+){0,50}+(?:\\{|\\[\\s*+[\\[\\]{])");
    private static final Pattern MESSAGE = Pattern.compile("[{,] *+\"(_type|tst|class|lat|latitude)\" *+:");

    static Format of(SniffedFile file) {
        String start = file.start();
        if (file.root().isPresent()) {
            return file.root().get().equals("kml") ? KML : XML;
        }
        if (SENTENCE.matcher(start).find()) {
            return NMEA;
        }
        if (JSON_START.matcher(start).lookingAt()) {
            // Line by line, a damaged message costs only itself.
            List<String> lines =
                    start.lines().filter(line -> !line.isBlank()).limit(2).toList();
            return lines.size() == 2
                            && JsonTrack.isWholeObject(lines.get(0))
                            && lines.get(1).strip().length() > 1
                    ? JSON_LINES
                    : JSON;
        }
        return MESSAGE.matcher(start).find() ? JSON_LINES : TABLE;
    }
}
