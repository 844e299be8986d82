package org.vicino.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;

/** The working files of one run of Felix. Each run has its own, so several commands can share a storage folder. */
record CacheFolder(Path path) {
    private static final Pattern NAME = Pattern.compile("felix-(\\d{1,18})-\\d+");

    /** Also deletes what killed processes left behind. */
    static CacheFolder createIn(Path storage) {
        try {
            Files.createDirectories(storage);
            try (Stream<Path> entries = Files.list(storage)) {
                entries.filter(CacheFolder::isAbandoned).forEach(folder -> delete(folder.toFile()));
            }
            String prefix = "felix-" + ProcessHandle.current().pid() + "-";
            return new CacheFolder(Files.createTempDirectory(storage, prefix).toAbsolutePath());
        } catch (IOException e) {
            throw VicinoException.storage("create a working folder in " + storage, e);
        }
    }

    private static boolean isAbandoned(Path folder) {
        Matcher name = NAME.matcher(folder.getFileName().toString());
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }

    /** Leaves what cannot be deleted now to a later run. */
    void delete() {
        delete(path.toFile());
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Stream.of(children).forEach(CacheFolder::delete);
        }
        file.delete();
    }
}
