package org.vicino.scratch.openfire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The temporary folder that a server has for its configuration, plugins, database and log. */
record ScratchHome(Path path) {
    private static final int TAIL_LINES = 60;

    static ScratchHome create() {
        try {
            return new ScratchHome(Files.createTempDirectory("vicino-openfire-").toAbsolutePath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void populate(Settings settings, int port) throws IOException {
        for (String name : List.of("openfire.xml", "security.xml", "log4j.properties", "log4j2.properties")) {
            copyResource(name, "conf");
        }
        copyResource("plugin.xml", "plugins/admin");
        Files.createDirectories(logFile().getParent());

        if (settings.postgresql().isPresent()) {
            String url = settings.postgresql().get();
            PostgresSetup.prepare(url, settings.distribution(), properties(settings, port));
            configure("(?s)<connectionProvider>.*</connectionProvider>", PostgresSetup.provider(url));
        } else {
            SchemaScript.write(
                    settings.distribution(), properties(settings, port), newFile(Path.of(Distribution.SCHEMA)));
        }
        if (settings.clustered()) {
            configure("</jive>", "<clustering><enabled>true</enabled></clustering></jive>");
        }
        for (Map.Entry<Path, Path> file : settings.files().entrySet()) {
            Files.copy(file.getValue(), newFile(file.getKey()), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    Path keyStores() {
        return path.resolve("resources/security");
    }

    /** After a kill, HSQLDB would wait some seconds to see whether the owner of its lock is still alive. */
    void unlockDatabase() throws IOException {
        Files.deleteIfExists(path.resolve("embedded-db/openfire.lck"));
    }

    Path logFile() {
        return path.resolve("logs/server.log");
    }

    String log() {
        try {
            // Unlike readString, this tolerates a character that is only half written.
            return Files.exists(logFile()) ? new String(Files.readAllBytes(logFile()), UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The end of the log, without the deep stack frames that would crowd out the messages. */
    String logTail() {
        List<String> lines = log().replaceAll("(?m)((?:^\tat .*\\R){3})(?:^\tat .*\\R)++", "$1")
                .lines()
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
    }

    void delete() {
        if (Files.notExists(path)) {
            return;
        }
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> properties(Settings settings, int port) throws IOException {
        Properties defaults = new Properties();
        try (InputStream in = resource("defaults.properties")) {
            defaults.load(in);
        }
        Map<String, String> properties = new LinkedHashMap<>();
        defaults.forEach((name, value) -> properties.put(name.toString(), value.toString()));
        properties.put("xmpp.domain", settings.domain());
        properties.put("xmpp.socket.plain.port", Integer.toString(port));
        properties.putAll(settings.properties());
        return properties;
    }

    private void configure(String pattern, String xml) throws IOException {
        Path file = path.resolve("conf/openfire.xml");
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, Matcher.quoteReplacement(xml)));
    }

    private void copyResource(String name, String folder) throws IOException {
        try (InputStream in = resource(name)) {
            Files.copy(in, newFile(Path.of(folder, name)));
        }
    }

    private Path newFile(Path relative) throws IOException {
        Path file = path.resolve(relative);
        Files.createDirectories(file.getParent());
        return file;
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(ScratchHome.class.getResourceAsStream(name), name);
    }
}
