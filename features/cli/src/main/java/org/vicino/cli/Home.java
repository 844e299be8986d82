package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** The folder of one account. See {@code docs/storage.md}. */
record Home(Path folder) {
    private static final String VERSION = "1";

    static Path usual(Map<String, String> environment, Properties system) {
        Function<String, Optional<Path>> variable = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        Path user = variable.apply("HOME").orElseGet(() -> Path.of(system.getProperty("user.home")));
        String os = system.getProperty("os.name");
        Path data;
        if (os.startsWith("Windows")) {
            data = variable.apply("LOCALAPPDATA").orElse(user.resolve("AppData").resolve("Local"));
        } else if (os.startsWith("Mac")) {
            data = user.resolve("Library").resolve("Application Support");
        } else {
            data = variable.apply("XDG_DATA_HOME").orElse(user.resolve(".local").resolve("share"));
        }
        return variable.apply("VICINO_HOME").orElse(data.resolve("vicino"));
    }

    Path bundles() {
        return folder.resolve("bundles");
    }

    Optional<Properties> read(String name) {
        Path file = folder.resolve(name);
        return PrivateFiles.read(file).map(bytes -> {
            Properties values = new Properties();
            try {
                // An editor may have added a byte-order mark.
                values.load(new StringReader(new String(bytes, UTF_8).replace("\uFEFF", "")));
            } catch (IOException | IllegalArgumentException e) {
                throw damaged(name, "it is not a properties file");
            }
            if (!VERSION.equals(values.getProperty("version", "").strip())) {
                throw damaged(name, "its version is not " + VERSION + ", so it may need a newer Vicino");
            }
            return values;
        });
    }

    void write(String name, Properties values) {
        values.setProperty("version", VERSION);
        StringWriter text = new StringWriter();
        try {
            values.store(text, "Vicino " + name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        PrivateFiles.createFolder(folder);
        PrivateFiles.write(folder.resolve(name), text.toString().getBytes(UTF_8));
    }

    void delete(String name) {
        PrivateFiles.delete(folder.resolve(name));
    }

    VicinoException damaged(String name, String why) {
        return new VicinoException(
                VicinoException.Kind.STORAGE, "Cannot use " + folder.resolve(name) + ": " + why + ".");
    }
}
