package org.vicino.packer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A zip file in memory. */
final class Archive {
    private static final String CLASS = ".class";
    private static final LocalDateTime SAME_EACH_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Map<String, byte[]> files = new ConcurrentSkipListMap<>();

    static Archive read(Path zip) throws IOException {
        Archive archive = new Archive();
        try (ZipFile in = new ZipFile(zip.toFile())) {
            for (ZipEntry entry :
                    in.stream().filter(each -> !each.isDirectory()).toList()) {
                try (InputStream content = in.getInputStream(entry)) {
                    archive.put(entry.getName(), content.readAllBytes());
                }
            }
        }
        return archive;
    }

    /** Bundles embed copies of the same libraries, of which one is kept. Lists of services are joined. */
    static Archive merge(List<Path> jars) throws IOException {
        Archive all = new Archive();
        for (Path jar : jars) {
            read(jar)
                    .files
                    .forEach((name, content) -> all.files.merge(name, content, (first, second) -> {
                        if (isClass(name) && !Arrays.equals(first, second)) {
                            throw new IllegalStateException(jar + " has a second, different " + name);
                        }
                        return name.startsWith("META-INF/services/")
                                ? (new String(first, UTF_8).strip() + "\n" + new String(second, UTF_8)).getBytes(UTF_8)
                                : first;
                    }));
        }
        return all;
    }

    static boolean isClass(String name) {
        return name.endsWith(CLASS) && !name.startsWith("META-INF/") && !name.endsWith("-info.class");
    }

    Map<String, byte[]> files() {
        return files;
    }

    Archive classes() {
        Archive classes = new Archive();
        files.forEach((name, content) -> {
            if (isClass(name)) {
                classes.put(name, content);
            }
        });
        return classes;
    }

    void put(String name, byte[] content) {
        files.put(name, content);
    }

    void putAll(Archive other) {
        files.putAll(other.files);
    }

    void write(Path zip) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(SAME_EACH_TIME);
                // Android maps this one into memory, and refuses an APK in which it is compressed.
                if (file.getKey().equals("resources.arsc")) {
                    CRC32 checksum = new CRC32();
                    checksum.update(file.getValue());
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(file.getValue().length);
                    entry.setCrc(checksum.getValue());
                }
                out.putNextEntry(entry);
                out.write(file.getValue());
            }
        }
    }
}
