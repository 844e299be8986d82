package org.vicino.compatibility;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vicino.sandbox.Checkout;

/** A released commit, and where {@code .ci/build-releases} puts its files. */
record Release(String commit) {
    private static final Map<Release, Build> LOADED = new ConcurrentHashMap<>();

    /** What the first release lacks. */
    enum Feature {
        REACH("92cf906"),
        STANDINGS("92cf906"),
        ZONES("92cf906"),
        NOTES("92cf906"),
        INVITATIONS("92cf906");

        private final String since;

        Feature(String since) {
            this.since = since;
        }
    }

    /** Oldest first. */
    static List<Release> all() {
        try {
            return Files.readAllLines(Checkout.root().resolve("config/releases.txt")).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> new Release(line.strip()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Release> with(Feature feature) {
        return all().stream()
                .dropWhile(release -> !release.commit.startsWith(feature.since))
                .toList();
    }

    static List<Release> without(Feature feature) {
        return all().stream().filter(release -> !release.has(feature)).toList();
    }

    boolean has(Feature feature) {
        return with(feature).contains(this);
    }

    /** Skips the test if this release is not built, except in continuous integration. */
    Build build() {
        Path folder = Checkout.root().resolve(".releases").resolve(commit);
        if (!Files.isDirectory(folder)) {
            String message = "The release " + this + " is not built. Run .ci/build-releases.";
            assumeTrue("true".equals(System.getenv("CI")), message);
            throw new AssertionError(message);
        }
        return LOADED.computeIfAbsent(this, unused -> load(folder));
    }

    @Override
    public String toString() {
        return commit.substring(0, 7);
    }

    /** Its class loader sees the JDK, and nothing of the current build. */
    private Build load(Path folder) {
        List<Path> libraries = Build.jarsIn(folder.resolve("lib"));
        URL[] urls = new URL[libraries.size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = libraries.get(i).toUri().toURL();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Build(
                toString(),
                new URLClassLoader(urls, ClassLoader.getPlatformClassLoader()),
                libraries,
                folder.resolve("bundles"),
                folder.resolve("vicino.jar"));
    }
}
