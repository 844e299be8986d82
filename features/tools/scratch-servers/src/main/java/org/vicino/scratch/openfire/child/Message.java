package org.vicino.scratch.openfire.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * One line on the pipes between parent and child. The child answers its start, and then each command, with any number
 * of rows followed by {@code DONE} or {@code FAILED}.
 */
public record Message(Kind kind, List<String> words) {
    private static final String MARK = "testbed ";

    /** Commands, then replies. */
    public enum Kind {
        CREATE_USER,
        DELETE_USER,
        SET_PROPERTY,
        QUERY,
        SCAN_PLUGINS,
        DIAGNOSE,
        ALLOCATED_BYTES,
        LIVE_BYTES,
        ROW,
        DONE,
        FAILED
    }

    public Message {
        words = List.copyOf(words);
    }

    public static Message of(Kind kind, String... words) {
        return new Message(kind, List.of(words));
    }

    /** Empty for a line that is no message: the JVM and its agents also write to standard output. */
    public static Optional<Message> parse(String line) {
        if (!line.startsWith(MARK)) {
            return Optional.empty();
        }
        List<String> fields = Arrays.stream(line.substring(MARK.length()).split(" ", -1))
                .map(field -> URLDecoder.decode(field, UTF_8))
                .toList();
        return Optional.of(new Message(Kind.valueOf(fields.get(0)), fields.subList(1, fields.size())));
    }

    public String toLine() {
        StringJoiner line = new StringJoiner(" ", MARK, "\n").add(kind.name());
        words.forEach(word -> line.add(URLEncoder.encode(word, UTF_8)));
        return line.toString();
    }
}
