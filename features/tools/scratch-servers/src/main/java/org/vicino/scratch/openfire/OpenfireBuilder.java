package org.vicino.scratch.openfire;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Describes a server to start. One builder can start several. */
public final class OpenfireBuilder {
    // The widths of the columns of ofProperty.
    private static final int MAX_NAME_LENGTH = 100;
    private static final int MAX_VALUE_LENGTH = 4000;

    private final Distribution distribution;
    private final List<String> plugins = new ArrayList<>();
    private final Map<String, String> properties = new HashMap<>();
    private final List<String> jvmOptions = new ArrayList<>();
    private final Map<Path, Path> files = new HashMap<>();
    private String domain = "vicino.test";
    private boolean adminConsole;
    private Optional<String> postgresql = Optional.empty();
    private boolean clustered;

    OpenfireBuilder(Distribution distribution) {
        this.distribution = distribution;
    }

    /** The XMPP domain, by default {@code vicino.test}. It need not resolve. */
    public OpenfireBuilder domain(String name) {
        if (!name.matches("[a-z0-9]([a-z0-9.-]*[a-z0-9])?")) {
            throw new IllegalArgumentException("Not a domain name in lower case: " + name);
        }
        domain = name;
        return this;
    }

    /** Installs a plugin. Openfire names it after the file. */
    public OpenfireBuilder plugin(Path jar) {
        String fileName = String.valueOf(jar.getFileName()).toLowerCase(Locale.ROOT);
        if (!fileName.endsWith(".jar") || fileName.equals("admin.jar")) {
            throw new IllegalArgumentException("A plugin must be a .jar file, other than admin.jar: " + jar);
        }
        file("plugins/" + fileName, jar);
        plugins.add(fileName.substring(0, fileName.length() - ".jar".length()));
        return this;
    }

    /** Sets an Openfire property, before any module or plugin loads. It overrides the test bed's own. */
    public OpenfireBuilder property(String name, String value) {
        if (name.length() > MAX_NAME_LENGTH || value.length() > MAX_VALUE_LENGTH) {
            throw new IllegalArgumentException("Too long for Openfire: the name or value of the property " + name);
        }
        properties.put(name, value);
        return this;
    }

    /**
     * Runs the distribution's admin console on a loopback port; create the user {@code admin} to log in. Its page
     * {@code index.jsp} looks the domain up in the DNS, so stay off that. With a console, a plugin whose initialisation
     * throws may be taken for started.
     */
    public OpenfireBuilder adminConsole() {
        if (!distribution.hasAdminConsole()) {
            throw new IllegalArgumentException(distribution + " has no admin console of Openfire 5");
        }
        adminConsole = true;
        return this;
    }

    /**
     * Uses that PostgreSQL database in place of the embedded one, and creates Openfire's tables if it has none.
     *
     * @param url a JDBC URL that names a user who needs no password
     */
    public OpenfireBuilder postgresql(String url) {
        postgresql = Optional.of(url);
        return this;
    }

    /** Has the server join a cluster, for which it needs a plugin and a shared database. */
    public OpenfireBuilder clustered() {
        clustered = true;
        return this;
    }

    /** Sets a Java system property of the server's JVM. */
    public OpenfireBuilder systemProperty(String name, String value) {
        return jvmOption("-D" + name + "=" + value);
    }

    /** Passes an option to the server's JVM. */
    public OpenfireBuilder jvmOption(String option) {
        jvmOptions.add(option);
        return this;
    }

    /** Has a file copied into the server's home before it starts, to a relative path such as {@code vicino/x.jar}. */
    public OpenfireBuilder file(String target, Path source) {
        Path relative = Path.of(target).normalize();
        if (relative.getRoot() != null
                || relative.startsWith("..")
                || relative.toString().isEmpty()) {
            throw new IllegalArgumentException("Not a path within the server's home: " + target);
        }
        if (!Files.isRegularFile(source)) {
            throw new IllegalArgumentException("No such file: " + source.toAbsolutePath());
        }
        files.put(relative, source);
        return this;
    }

    /**
     * Returns once clients can log in and every plugin has been initialised.
     *
     * @throws OpenfireFailure with the cause and the end of the log; no process or folder is left behind
     */
    public OpenfireServer start() {
        return OpenfireServer.start(new Settings(
                distribution, domain, plugins, properties, jvmOptions, files, adminConsole, postgresql, clustered));
    }
}
