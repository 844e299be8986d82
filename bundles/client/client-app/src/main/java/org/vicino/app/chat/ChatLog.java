package org.vicino.app.chat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.app.files.Checked;
import org.vicino.app.files.RecordJson;
import org.vicino.app.files.Stored;
import org.vicino.files.PrivateFiles;

/**
 * The messages, in {@code chat.jsonl}. Each is on disk as soon as it arrives, because the server has by then let go of
 * it. An unread message is never dropped.
 */
public final class ChatLog {
    /** The read messages that are kept of each conversation. */
    public static final int KEPT = 500;

    private final Path file;
    private final Map<Address, List<Line>> conversations = new TreeMap<>();
    private long lastId;

    /**
     * One message.
     *
     * @param mine whether the user wrote it
     */
    public record Line(long id, Address buddy, boolean mine, boolean unread, Instant time, String text)
            implements Checked {
        public Line {
            Objects.requireNonNull(buddy);
            Objects.requireNonNull(time);
            Objects.requireNonNull(text);
        }

        @Override
        public Line checked() {
            return new Line(id, buddy, mine, unread, time, text);
        }
    }

    /**
     * The state of one conversation.
     *
     * @param last the id of the newest message
     */
    public record Summary(long last, long unread) {}

    /** A line that a crash has torn is skipped. */
    public ChatLog(Path home) {
        this.file = home.resolve("chat.jsonl");
        PrivateFiles.read(file).ifPresent(bytes -> {
            List<String> lines = new String(bytes, UTF_8).lines().toList();
            Stored.checkVersion(file, lines.isEmpty() ? "" : lines.get(0));
            lines.stream()
                    .skip(1)
                    .flatMap(line -> RecordJson.read(line, Line.class).stream())
                    .forEach(this::keep);
        });
    }

    public synchronized void add(Address buddy, boolean mine, Instant time, String text) {
        Line line = new Line(lastId + 1, buddy, mine, !mine, time, text);
        keep(line);
        if (!Files.exists(file)) {
            rewrite();
            return;
        }
        try {
            // The line break comes first, so that a torn line does not take the next one with it.
            Files.write(
                    file,
                    ("\n" + RecordJson.write(line)).getBytes(UTF_8),
                    StandardOpenOption.APPEND,
                    StandardOpenOption.DSYNC);
        } catch (IOException e) {
            throw VicinoException.storage("save a message in " + file, e);
        }
    }

    public synchronized List<Line> with(Address buddy) {
        return List.copyOf(conversations.getOrDefault(buddy, List.of()));
    }

    public synchronized Map<Address, Summary> summaries() {
        Map<Address, Summary> summaries = new TreeMap<>();
        conversations.forEach((buddy, lines) -> summaries.put(
                buddy,
                new Summary(
                        lines.get(lines.size() - 1).id(),
                        lines.stream().filter(Line::unread).count())));
        return summaries;
    }

    /**
     * Marks messages as read, and drops the oldest of those.
     *
     * @param upTo the last message that the page has shown; one that came since stays unread
     */
    public synchronized void markRead(Address buddy, long upTo) {
        List<Line> lines = conversations.get(buddy);
        if (lines != null && lines.stream().anyMatch(line -> line.unread() && line.id() <= upTo)) {
            lines.replaceAll(line -> line.id() <= upTo
                    ? new Line(line.id(), buddy, line.mine(), false, line.time(), line.text())
                    : line);
            lines.subList(0, Math.max(0, lines.size() - KEPT)).removeIf(line -> !line.unread());
            rewrite();
        }
    }

    public synchronized void delete(Address buddy) {
        conversations.remove(buddy);
        rewrite();
    }

    private void keep(Line line) {
        conversations.computeIfAbsent(line.buddy(), buddy -> new ArrayList<>()).add(line);
        lastId = Math.max(lastId, line.id());
    }

    private void rewrite() {
        String lines = conversations.values().stream()
                .flatMap(List::stream)
                .map(line -> "\n" + RecordJson.write(line))
                .collect(Collectors.joining());
        PrivateFiles.write(file, (Stored.header() + lines).getBytes(UTF_8));
    }
}
