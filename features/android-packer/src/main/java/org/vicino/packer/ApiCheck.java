package org.vicino.packer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.mojo.animal_sniffer.Clazz;
import org.codehaus.mojo.animal_sniffer.SignatureBuilder;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.codehaus.mojo.animal_sniffer.logging.Logger;
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger;
import org.objectweb.asm.ClassReader;

/**
 * Fails if any class uses what the lowest Android lacks. Animal Sniffer has no signatures for Android 10, so all is held
 * to those of Android 8. The exception is the app's own use of {@code android.*}: that is compiled against Android 10,
 * hidden parts included, and held here to the public API of Android 13.
 */
final class ApiCheck {
    private static final String APP = "org/vicino/android/";

    private final Path older;
    private final Path newer;

    ApiCheck(Path older, Path newer) {
        this.older = older;
        this.newer = newer;
    }

    void check(Archive classes) throws IOException {
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        Logger log = new PrintWriterLogger(new PrintStream(report, true, UTF_8));
        Map<String, Clazz> ofLibraries = load(older);
        ofLibraries.putAll(SignatureChecker.loadClasses(new ByteArrayInputStream(signatures(classes))));
        Map<String, Clazz> ofApp = new HashMap<>(ofLibraries);
        load(newer).forEach((name, type) -> {
            if (name.startsWith("android/")) {
                ofApp.put(name, type);
            }
        });
        Checker libraries = new Checker(ofLibraries, log);
        Checker app = new Checker(ofApp, log);
        for (Map.Entry<String, byte[]> file : classes.files().entrySet()) {
            (file.getKey().startsWith(APP) ? app : libraries).check(file.getKey(), file.getValue());
        }
        if (report.size() > 0) {
            throw new IllegalStateException(
                    "The lowest Android lacks this. Do without it, or add it to Backports:\n" + report.toString(UTF_8));
        }
    }

    private static Map<String, Clazz> load(Path signature) throws IOException {
        try (InputStream in = Files.newInputStream(signature)) {
            return SignatureChecker.loadClasses(in);
        }
    }

    /** With these, a call on a class of the app is followed up to the platform's class that should have the method. */
    static byte[] signatures(Archive classes) throws IOException {
        ByteArrayOutputStream built = new ByteArrayOutputStream();
        new SignatureBuilder(
                built, new PrintWriterLogger(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))) {
            void addAll() throws IOException {
                for (Map.Entry<String, byte[]> file : classes.files().entrySet()) {
                    process(file.getKey(), new ByteArrayInputStream(file.getValue()));
                }
                close();
            }
        }.addAll();
        return built.toByteArray();
    }

    private static final class Checker extends SignatureChecker {
        private final Set<String> known;
        private final Logger log;

        Checker(Map<String, Clazz> known, Logger log) throws IOException {
            super(known, Set.of(), log);
            this.known = known.keySet();
            this.log = log;
            setSourcePath(List.of());
        }

        void check(String name, byte[] content) throws IOException {
            // Animal Sniffer looks at calls and fields, but not at what a class extends.
            ClassReader type = new ClassReader(content);
            Stream.concat(Stream.of(type.getSuperName()), Stream.of(type.getInterfaces()))
                    .filter(parent -> !known.contains(parent))
                    .forEach(parent -> log.error(name + ": Undefined reference: " + parent));
            process(name, new ByteArrayInputStream(content));
        }
    }
}
