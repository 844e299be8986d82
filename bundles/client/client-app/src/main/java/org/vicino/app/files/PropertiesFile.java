package org.vicino.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** Versioned Java properties in UTF-8, which only their owner can read. */
public record PropertiesFile(Path file) {
    private static final String VERSION = "1";

    public Optional<Properties> read() {
        return PrivateFiles.read(file).map(bytes -> {
            Properties values = new Properties();
            try {
                // An editor may have added a byte-order mark.
                values.load(new StringReader(new String(bytes, UTF_8).replace("\uFEFF", "")));
            } catch (IOException | IllegalArgumentException e) {
                throw unusable("it is not a properties file");
            }
            if (!VERSION.equals(values.getProperty("version", "").strip())) {
                throw unusable("its version is not " + VERSION + ", so it may need a newer Vicino");
            }
            return values;
        });
    }

    public void write(Map<String, String> content) {
        Properties values = new Properties();
        values.putAll(content);
        values.setProperty("version", VERSION);
        StringWriter text = new StringWriter();
        try {
            values.store(text, "Vicino " + file.getFileName());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        PrivateFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
        PrivateFiles.write(file, text.toString().getBytes(UTF_8));
    }

    public void delete() {
        PrivateFiles.delete(file);
    }

    public VicinoException unusable(String why) {
        return Stored.unusable(file, why);
    }
}
