package org.vicino.packer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Makes {@code vicino.apk}. On the way it leaves {@code phone.jar}, the very classes that are turned into dex, for the
 * tests to run.
 */
public final class ApkBuilder {
    /** As in the manifest. */
    static final int LOWEST_API = 29;

    private static final long MAX_BYTES = 15_000_000;

    private final Path source;
    private final Path target;
    private final Path tools;
    private final Path work;

    private ApkBuilder(Path module) {
        this.source = module.resolve("src/main/android");
        this.target = module.resolve("target");
        this.tools = target.resolve("tools");
        this.work = target.resolve("packer");
    }

    /** Takes the module's folder, its version, the class path of the app, and the folder of licences. */
    public static void main(String[] arguments) throws Exception {
        List<Path> jars =
                Stream.of(arguments[2].split(File.pathSeparator)).map(Path::of).toList();
        new ApkBuilder(Path.of(arguments[0])).pack(arguments[1], jars, Path.of(arguments[3]));
    }

    private void pack(String version, List<Path> jars, Path licences) throws Exception {
        Signer signer = Signer.from(System.getenv(), Files.createDirectories(work));
        Archive apk = Archive.read(linkResources(version));
        Archive program = Archive.merge(jars);
        describeForLint(jars);
        Backporter.rewrite(program);

        Compiler compiler = new Compiler(tools.resolve("android.jar"));
        Archive classes = compiler.desugar(compiler.shrink(
                program.classes(),
                List.of(source.resolve("keep.pro"), work.resolve("manifest.pro")),
                work.resolve("mapping.txt")));
        new ApiCheck(tools.resolve("api-26.signature"), tools.resolve("api-33.signature")).check(classes);
        apk.putAll(compiler.dex(classes));

        program.files().forEach((name, content) -> {
            if (name.startsWith("page/")) {
                apk.put("assets/" + name, content);
            } else if (name.matches("META-INF/licenses/.*|.*/NOTICE")) {
                apk.put("assets/licences/" + name.replace("META-INF/licenses/", ""), content);
            } else if (name.matches("META-INF/services/org\\.vicino.*|org\\.jivesoftware\\..*")) {
                apk.put(name, content);
                classes.put(name, content);
            }
        });
        try (Stream<Path> files = Files.list(licences)) {
            for (Path file : files.toList()) {
                apk.put("assets/licences/" + file.getFileName(), Files.readAllBytes(file));
            }
        }
        classes.write(target.resolve("phone.jar"));
        apk.write(work.resolve("unsigned.apk"));
        if (Files.size(work.resolve("unsigned.apk")) > MAX_BYTES) {
            throw new IllegalStateException("The APK has more than " + MAX_BYTES + " bytes.");
        }
        signer.sign(work.resolve("unsigned.apk"), target.resolve("vicino.apk"));
    }

    /** Without Gradle, Android's lint has to be told of each file. */
    private void describeForLint(List<Path> jars) throws IOException {
        StringBuilder project =
                new StringBuilder("<project><module name='app' android='true' library='false' javaLanguage='17'>");
        BiConsumer<String, Path> add = (element, file) ->
                project.append("<" + element + "=\"" + file.toString().replace("&", "&amp;") + "\"/>\n");
        add.accept("manifest file", source.resolve("AndroidManifest.xml"));
        try (Stream<Path> code = Files.walk(source.resolveSibling("java"));
                Stream<Path> resources = Files.walk(source.resolve("res"))) {
            code.filter(Files::isRegularFile).forEach(file -> add.accept("src file", file));
            resources.filter(Files::isRegularFile).forEach(file -> add.accept("resource file", file));
        }
        Stream.concat(jars.stream().skip(1), Stream.of(tools.resolve("android.jar")))
                .forEach(jar -> add.accept("classpath jar", jar));
        Files.writeString(work.resolve("lint-project.xml"), project + "</module></project>");
    }

    private Path linkResources(String version) throws IOException, InterruptedException {
        Archive shipped = Archive.read(tools.resolve("aapt2.jar"));
        String name = shipped.files().containsKey("aapt2") ? "aapt2" : "aapt2.exe";
        Path aapt2 = Files.write(
                work.resolve(name), Objects.requireNonNull(shipped.files().get(name)));
        if (!aapt2.toFile().setExecutable(true)) {
            throw new IOException("Cannot make " + aapt2 + " executable");
        }
        Path compiled = work.resolve("resources.zip");
        Path linked = work.resolve("resources.apk");
        run(aapt2, "compile", "--dir", source.resolve("res"), "-o", compiled);
        run(
                aapt2,
                "link",
                "-I",
                tools.resolve("android.jar"),
                "--manifest",
                source.resolve("AndroidManifest.xml"),
                "--version-name",
                version,
                "--version-code",
                versionCode(version),
                "--proguard",
                work.resolve("manifest.pro"),
                "-o",
                linked,
                compiled);
        return linked;
    }

    /** Android installs an update only if this number has not gone down. 1.2.3 gives 1002003. */
    static int versionCode(String version) {
        return Stream.of(version.split("\\D+"))
                .limit(3)
                .mapToInt(Integer::parseInt)
                .reduce(0, (code, part) -> 1000 * code + part);
    }

    static void run(Object... command) throws IOException, InterruptedException {
        List<String> words = Stream.of(command).map(String::valueOf).toList();
        if (new ProcessBuilder(words).inheritIO().start().waitFor() != 0) {
            throw new IOException(words.get(0) + " failed.");
        }
    }
}
