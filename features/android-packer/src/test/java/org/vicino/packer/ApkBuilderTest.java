package org.vicino.packer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApkBuilderTest {
    @TempDir
    private Path folder;

    /** Calls a method that it inherits from the platform. */
    static final class Library extends ArrayList<String> implements Runnable {
        @Override
        public void run() {
            trimToSize();
        }
    }

    @Test
    void aMethodOrATypeThatThePlatformLacksFailsTheBuild() throws IOException {
        Archive app = classes(Library.class);
        check(app, classes(Object.class, ArrayList.class, Runnable.class));

        assertThatThrownBy(() -> check(app, classes(Object.class, ArrayList.class)))
                .hasMessageContaining("java/lang/Runnable");
        Archive older = classes(Object.class, ArrayList.class, Runnable.class);
        older.files()
                .computeIfPresent(
                        "java/util/ArrayList.class",
                        (name, content) -> new String(content, StandardCharsets.ISO_8859_1)
                                .replace("trimToSize", "trimToLess")
                                .getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> check(app, older)).hasMessageContaining("trimToSize");
    }

    @Test
    void theBuildersKeyIsUsedAndNoOtherIsLeft() throws Exception {
        Path store = folder.resolve("mine.p12");
        Signer.create(store, "secret", "mine");

        assertThat(Signer.from(Map.of("VICINO_KEYSTORE", "" + store, "VICINO_KEYSTORE_PASSWORD", "secret"), folder)
                        .certificate()
                        .getSubjectX500Principal())
                .hasToString("CN=mine");
        assertThatThrownBy(() -> Signer.from(Map.of("VICINO_KEYSTORE", "" + store), folder))
                .hasMessageContainingAll("mine.p12", "VICINO_KEYSTORE_PASSWORD");
        assertThat(Signer.from(Map.of(), folder).certificate().getSubjectX500Principal())
                .hasToString("CN=throwaway");
        assertThat(folder.toFile().list()).containsExactly("mine.p12");
    }

    @Test
    void aLaterVersionHasAHigherCode() {
        assertThat(Stream.of("0.1.0", "0.1.10", "0.2.0-SNAPSHOT", "1.0.0").map(ApkBuilder::versionCode))
                .containsExactly(1000, 1010, 2000, 1_000_000);
    }

    private void check(Archive app, Archive platform) throws IOException {
        Path signature = Files.write(folder.resolve("signature"), ApiCheck.signatures(platform));
        new ApiCheck(signature, signature).check(app);
    }

    private static Archive classes(Class<?>... types) throws IOException {
        Archive archive = new Archive();
        for (Class<?> type : types) {
            String name = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getResourceAsStream("/" + name)) {
                archive.put(name, in.readAllBytes());
            }
        }
        return archive;
    }
}
