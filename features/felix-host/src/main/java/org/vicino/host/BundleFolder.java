package org.vicino.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** The jars in the operator's folder, each as a working copy made when its file had stopped changing. */
final class BundleFolder {
    private record Stamp(
            long size, FileTime modified, @Nullable Object key) {}

    /**
     * What was last read of a file.
     *
     * @param name the bundle that the file stands for, which stays when something unreadable overwrites it
     */
    private record Entry(
            Stamp stamp, @Nullable String name, @Nullable BundleJar jar) {}

    private final Path path;
    private final WorkingCopies copies;
    private final Consumer<String> skipped;
    private final Map<Path, Entry> entries = new TreeMap<>();
    private Map<Path, Stamp> lastLook = Map.of();

    BundleFolder(Path path, WorkingCopies copies, Consumer<String> skipped) {
        this.path = path;
        this.copies = copies;
        this.skipped = skipped;
    }

    /** The jars of a folder, less hidden files, which editors and copying programs leave. */
    static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> {
                        String name = file.getFileName().toString();
                        return !name.startsWith(".")
                                && name.toLowerCase(Locale.ROOT).endsWith(".jar");
                    })
                    .sorted()
                    .toList();
        }
    }

    /** Takes the folder as it is now. */
    void read() {
        lastLook = stamps();
        look();
    }

    /** Takes in each change that has stood since the look before, and says whether there was any. */
    boolean look() {
        Map<Path, Stamp> before = lastLook;
        Map<Path, Stamp> now = stamps();
        lastLook = now;
        boolean changed = entries.keySet().removeIf(file -> !now.containsKey(file) && !before.containsKey(file));
        for (Map.Entry<Path, Stamp> file : now.entrySet()) {
            Entry known = entries.get(file.getKey());
            Stamp stamp = file.getValue();
            if (stamp.equals(before.get(file.getKey())) && (known == null || !stamp.equals(known.stamp()))) {
                changed |= take(file.getKey(), stamp, known == null ? null : known.name());
            }
        }
        return changed;
    }

    private boolean take(Path file, Stamp stamp, @Nullable String formerName) {
        Entry entry;
        String fault = null;
        try {
            BundleJar jar = copies.copy(file);
            entry = new Entry(stamp, jar.name(), jar);
        } catch (VicinoException e) {
            entry = new Entry(stamp, formerName, null);
            fault = e.getMessage();
        }
        if (!stamp.equals(stamp(file))) {
            return false;
        }
        entries.put(file, entry);
        if (fault != null) {
            skipped.accept(fault);
        }
        return true;
    }

    private Map<Path, Stamp> stamps() {
        Map<Path, Stamp> stamps = new HashMap<>();
        try {
            jarsIn(path).forEach(file -> stamps.compute(file, (same, none) -> stamp(file)));
        } catch (NoSuchFileException e) {
            return Map.of();
        } catch (IOException e) {
            throw VicinoException.storage("list the bundles in " + path, e);
        }
        return stamps;
    }

    private static @Nullable Stamp stamp(Path file) {
        try {
            BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
            return about.isRegularFile() ? new Stamp(about.size(), about.lastModifiedTime(), about.fileKey()) : null;
        } catch (IOException e) {
            return null;
        }
    }

    /** The bundles that the files stand for. */
    Set<String> names() {
        Set<String> names = new TreeSet<>();
        entries.values().stream().map(Entry::name).filter(Objects::nonNull).forEach(names::add);
        return names;
    }

    /** All jars, the highest version first, and of equal versions the one written last. */
    List<BundleJar> jars() {
        return entries.values().stream()
                .sorted(Comparator.comparing((Entry entry) -> entry.stamp().modified())
                        .reversed())
                .flatMap(entry -> Stream.ofNullable(entry.jar()))
                .sorted(Comparator.comparing(BundleJar::version).reversed())
                .toList();
    }

    /** Makes this the only jar of its bundle. */
    void put(BundleJar jar) {
        Path file = path.resolve(jar.name() + ".jar");
        for (int i = 2; holdsAnother(file, jar.name()); i++) {
            file = path.resolve(jar.name() + "-" + i + ".jar");
        }
        PrivateFiles.createFolder(path);
        PrivateFiles.write(file, PrivateFiles.read(jar.file()).orElseThrow());
        entries.remove(file);
        delete(jar.name());
        Stamp stamp = stamp(file);
        if (stamp != null) {
            entries.put(file, new Entry(stamp, jar.name(), jar));
        }
    }

    private boolean holdsAnother(Path file, String name) {
        Entry entry = entries.get(file);
        return Files.exists(file) && (entry == null || !name.equals(entry.name()));
    }

    void delete(String name) {
        for (Path file : List.copyOf(entries.keySet())) {
            if (!holdsAnother(file, name)) {
                PrivateFiles.delete(file);
                entries.remove(file);
            }
        }
    }

    /** Renames a jar that was read from the folder, so that it no longer counts. */
    Path setAside(BundleJar jar) {
        Path file = Path.of(jar.label());
        Path aside = Path.of(file + ".superseded");
        try {
            entries.remove(file);
            return Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw VicinoException.storage("rename " + file, e);
        }
    }
}
