package org.vicino.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.files.PrivateFiles;

/** What the operator chose that the jars in the folder do not show. Each change is on disk when its method returns. */
final class Choices {
    static final String FILE = "state.txt";

    private static final String TITLE = "vicino-bundles";
    private static final String HEADER = TITLE + " 1";
    private static final String STOPPED = "stopped ";
    private static final String REMOVED = "removed ";
    private static final String REPLACES = "replaces ";

    private final Path folder;

    /** From the first two words of a line to its third, which may be empty. */
    private Map<String, String> lines = new TreeMap<>();

    Choices(Path folder) {
        this.folder = folder;
        PrivateFiles.read(folder.resolve(FILE)).ifPresent(content -> parse(new String(content, UTF_8)));
    }

    private void parse(String text) {
        List<String> all =
                text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        if (all.isEmpty() || !all.get(0).equals(HEADER)) {
            throw unreadable(
                    !all.isEmpty() && all.get(0).startsWith(TITLE + " ")
                            ? "a newer Vicino wrote it"
                            : "it does not start with '" + HEADER + "'");
        }
        for (String line : all.subList(1, all.size())) {
            if (!line.matches("(stopped|removed) \\S+|replaces \\S+ \\S+")) {
                throw unreadable("it has the line '" + line + "'");
            }
            String[] words = line.split(" ", 3);
            lines.put(words[0] + " " + words[1], words.length > 2 ? words[2] : "");
        }
    }

    private VicinoException unreadable(String why) {
        return new VicinoException(
                Kind.STORAGE,
                "Cannot read " + folder.resolve(FILE) + ": " + why + ". Delete it to run every bundle again.");
    }

    boolean isStopped(String name) {
        return lines.containsKey(STOPPED + name);
    }

    boolean isRemoved(String name) {
        return lines.containsKey(REMOVED + name);
    }

    /** The version that was shipped when the operator's update of it took effect. */
    Optional<String> replaced(String name) {
        return Optional.ofNullable(lines.get(REPLACES + name));
    }

    void setStopped(String name, boolean stopped) {
        set(STOPPED + name, stopped ? "" : null);
    }

    void setRemoved(String name, boolean removed) {
        set(REMOVED + name, removed ? "" : null);
    }

    void setReplaced(String name, @Nullable String version) {
        set(REPLACES + name, version);
    }

    private void set(String key, @Nullable String value) {
        Map<String, String> next = new TreeMap<>(lines);
        next.compute(key, (same, old) -> value);
        if (!next.equals(lines)) {
            String text = next.entrySet().stream()
                    .map(line -> (line.getKey() + " " + line.getValue()).strip() + "\n")
                    .collect(Collectors.joining("", HEADER + "\n", ""));
            PrivateFiles.createFolder(folder);
            PrivateFiles.write(folder.resolve(FILE), text.getBytes(UTF_8));
            lines = next;
        }
    }
}
