package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.clock.SharedClock;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.openfire.TestJvmOptions;

/**
 * A phone in a process of its own, so that it can be killed. The process has the very classes that the APK's dex was made
 * from, and none of the desktop's.
 */
final class Handset implements AutoCloseable {
    static final Path BUILT = Checkout.root().resolve("features/android/target");
    static final String EVERYTHING = "ACCESS_COARSE_LOCATION ACCESS_FINE_LOCATION ACCESS_BACKGROUND_LOCATION BATTERY";
    private static final Gson GSON = new Gson();

    final Phone phone = (Phone) Proxy.newProxyInstance(
            Phone.class.getClassLoader(), new Class<?>[] {Phone.class}, (proxy, method, with) -> invoke(method, with));

    private final Process process;
    private final BufferedReader answers;
    private final Path log;
    private final Map<Long, String> replies = new ConcurrentHashMap<>();
    private final AtomicLong lastId = new AtomicLong();

    /** @param storage what outlasts the process */
    Handset(int api, Path storage, Path clock) throws IOException {
        this(BUILT, BUILT.resolveSibling("src/main/android/AndroidManifest.xml"), api, storage, clock);
    }

    /** @param built has the APK, and the classes that its dex was made from */
    Handset(Path built, Path manifest, int api, Path storage, Path clock) throws IOException {
        Path runtime = Path.of("target/robolectric").toAbsolutePath();
        Path work = Files.createDirectories(storage.resolve("robolectric/com/android/tools"))
                .getParent()
                .getParent()
                .getParent();
        Properties config = new Properties();
        config.setProperty("android_resource_apk", built.resolve("vicino.apk").toString());
        config.setProperty("android_custom_package", "org.vicino.android");
        config.setProperty("android_merged_manifest", manifest.toString());
        try (Writer out = Files.newBufferedWriter(work.resolve("com/android/tools/test_config.properties"))) {
            config.store(out, null);
        }
        List<String> classPath =
                new ArrayList<>(List.of(built.resolve("phone.jar").toString(), work.toString()));
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(runtime, "*.aar")) {
            for (Path archive : archives) {
                try (FileSystem zip = FileSystems.newFileSystem(archive)) {
                    classPath.add(Files.copy(
                                    zip.getPath("classes.jar"),
                                    work.resolve(archive.getFileName() + ".jar"),
                                    StandardCopyOption.REPLACE_EXISTING)
                            .toString());
                }
            }
        }
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(Handset::isOfTheTestBed)
                .forEach(classPath::add);
        log = Path.of("target", "phone-" + System.nanoTime() + ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx1g",
                "-Djava.io.tmpdir=" + work,
                "-Drobolectric.offline=true",
                "-Drobolectric.dependency.dir=" + runtime,
                "-Drobolectric.enabledSdks=" + api,
                "-Dphone.storage=" + storage,
                "-D" + SharedClock.FILE_PROPERTY + "=" + clock,
                "-cp",
                String.join(File.pathSeparator, classPath),
                Emulator.class.getName()));
        command.addAll(
                1,
                TestJvmOptions.inherited().stream()
                        .filter(option -> !option.startsWith("-javaagent"))
                        .toList());
        process = new ProcessBuilder(command).redirectError(log.toFile()).start();
        answers = process.inputReader(UTF_8);
    }

    private static boolean isOfTheTestBed(String entry) {
        Path path = Path.of(entry);
        boolean ours = (path.startsWith(Checkout.root()) && !entry.contains("repository"))
                || entry.contains("org" + File.separator + "vicino");
        return ours
                ? entry.matches(".*(phone.target.test-classes|sandbox[^/]*\\.jar)")
                : !entry.matches(".*(smack|jxmpp|minidns|selenium)[^/]*");
    }

    /** Sends a message through the bridge, and waits for its reply. */
    String exchange(String message) {
        long id = JsonParser.parseString(message).getAsJsonObject().get("id").getAsLong();
        phone.post(message);
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread()
                .until(
                        () -> {
                            phone.replies()
                                    .forEach(reply -> replies.put(
                                            JsonParser.parseString(reply)
                                                    .getAsJsonObject()
                                                    .get("id")
                                                    .getAsLong(),
                                            reply));
                            return replies.remove(id);
                        },
                        Objects::nonNull);
    }

    /** Does what the page does for a user who agrees to every warning, and returns the value. A failure is thrown. */
    JsonElement call(String name, Object... fields) {
        JsonObject result = result(name, fields);
        JsonObject failure = result.getAsJsonObject("failure");
        if (failure != null && failure.has("question")) {
            String token = failure.getAsJsonObject("question").get("token").getAsString();
            return call(
                    name,
                    Stream.concat(Stream.of(fields), Stream.of("agreed", token)).toArray());
        } else if (failure != null) {
            throw VicinoException.invalid(failure.get("message").getAsString());
        }
        return result.get("value");
    }

    /** The reply to one message, with its value or its failure. */
    JsonObject result(String name, Object... fields) {
        Map<Object, Object> message = new HashMap<>(Map.of("id", lastId.incrementAndGet(), "call", name));
        for (int i = 0; i < fields.length; i += 2) {
            message.put(fields[i], String.valueOf(fields[i + 1]));
        }
        return JsonParser.parseString(exchange(GSON.toJson(message)))
                .getAsJsonObject()
                .getAsJsonObject("result");
    }

    /** The text at a path such as {@code state.user} in what the page is told, or "". */
    String shown(String path) {
        JsonElement at = call("state");
        for (String step : path.split("\\.", -1)) {
            at = at.isJsonArray()
                    ? at.getAsJsonArray().asList().stream()
                            .skip(Integer.parseInt(step))
                            .findFirst()
                            .orElse(null)
                    : at.getAsJsonObject().get(step);
            if (at == null) {
                return "";
            }
        }
        return at.isJsonPrimitive() ? at.getAsString() : at.toString();
    }

    Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** Kills the process, as Android does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private synchronized Object invoke(Method method, Object[] arguments) throws IOException {
        List<Object> request = new ArrayList<>(List.of(method.getName()));
        request.addAll(arguments == null ? List.of() : List.of(arguments));
        process.getOutputStream().write((GSON.toJson(request) + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new AssertionError("The app has crashed:\n" + Files.readString(log));
        }
        return method.getReturnType() == void.class ? null : GSON.fromJson(answer, method.getGenericReturnType());
    }
}
