package org.vicino.scratch.openfire;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where Openfire's code comes from. The test bed reads {@code lib/*.jar}, the HSQLDB schema script and, if asked, the
 * admin console. It writes nothing there, so an installation may be in use by a live server.
 */
public final class Distribution {
    static final String SCHEMA = "resources/database/openfire_hsqldb.sql";

    private final Path home;

    private Distribution(Path home) {
        this.home = home;
    }

    /** Openfire 4.2.0, in the folder {@code target/openfire} of the module {@code openfire-embedded}. */
    public static Distribution embedded(Path folder) {
        return checked(folder, "does not hold the embedded Openfire, which \"mvn package\" lays out");
    }

    /** An installation of Openfire, such as {@code /usr/share/openfire}. */
    public static Distribution installed(Path home) {
        return checked(home, "is not an Openfire installation");
    }

    /** The installation that {@code OPENFIRE_HOME} names, or the embedded Openfire if that is unset or blank. */
    public static Distribution fromEnvironment(Path embedded) {
        String home = System.getenv("OPENFIRE_HOME");
        return home == null || home.isBlank() ? embedded(embedded) : installed(Path.of(home));
    }

    public Path home() {
        return home;
    }

    /** Whether this has the admin console, as Openfire 5 lays it out. */
    public boolean hasAdminConsole() {
        return Files.isRegularFile(adminPlugin().resolve("webapp/WEB-INF/web.xml"));
    }

    Path adminPlugin() {
        return home.resolve("plugins/admin");
    }

    /** A wildcard, because a list of the jars can exceed the length of a Windows command line. */
    String classPath() {
        return home.resolve("lib") + File.separator + "*";
    }

    Path schema() {
        return home.resolve(SCHEMA);
    }

    private static Distribution checked(Path folder, String complaint) {
        Path home = folder.toAbsolutePath();
        String problem = home + " " + complaint + ": ";
        if (!Files.isDirectory(home)) {
            throw new IllegalArgumentException(problem + "there is no such folder");
        }
        if (!hasServerJar(home.resolve("lib"))) {
            throw new IllegalArgumentException(problem + "lib/xmppserver-*.jar is missing or unreadable");
        }
        if (!Files.isReadable(home.resolve(SCHEMA))) {
            throw new IllegalArgumentException(problem + SCHEMA + " is missing or unreadable");
        }
        return new Distribution(home);
    }

    private static boolean hasServerJar(Path lib) {
        // Installers of Openfire 4.2 call it openfire.jar.
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "{xmppserver*,openfire}.jar")) {
            return jars.iterator().hasNext();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return home.toString();
    }
}
