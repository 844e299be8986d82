package org.vicino.commutative.sodium.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Platform;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.CommutativeCipher.Key;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.curve25519.Multiplier;
import org.vicino.curve25519.Scalar;
import org.vicino.ristretto.Oprf;
import org.vicino.ristretto.Ristretto;

class SodiumCipherTest {
    private static final BigInteger P = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));
    private static final Bytes VALUE = Bytes.utf8("granule");
    private static final String IN_JAVA =
            "x25519 and ristretto255 run in Java, which is slower, because libsodium does not load: ";

    private final Random random = new Random(1);
    private final List<String> log = new ArrayList<>();
    private final List<SodiumCipher> ciphers = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void nothingIsLeftBehind() {
        ciphers.forEach(SodiumCipher::deactivate);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void givesJavasBytesForRandomKeysValuesAndElements() {
        Multiplier sodium = loaded().multiplier();
        // Half of all random elements are on the twist, and half have the top bit set.
        for (int i = 0; i < 1000; i++) {
            Secret secret = Secret.of(Bytes.random(32, random).toArray());
            Key fast = new Scalar(secret, sodium);
            Key java = new Scalar(secret, Multiplier.JAVA);
            Bytes element = Bytes.random(32, random);
            Bytes value = Bytes.random(i % 40, random);

            assertThat(fast.blind(element)).isEqualTo(java.blind(element));
            assertThat(fast.mapAndBlind(value)).isEqualTo(java.mapAndBlind(value));
        }
    }

    @Test
    void theObliviousFunctionGivesJavasBytesAndRefusalsAndOutlivesTheLibrary() {
        SodiumCipher library = loaded();
        ObliviousFunction fast = new SodiumFunction(library);
        ObliviousFunction java = new Oprf(() -> Ristretto.JAVA);
        Secret key = fast.newKey();
        assertThat(library.ristretto()).isNotSameAs(Ristretto.JAVA);
        // About one in sixteen random strings is an element.
        List<Bytes> elements = Stream.concat(
                        edges(), Stream.generate(() -> Bytes.random(32, random)).limit(1000))
                .toList();
        List<String> outcomes = elements.stream()
                .map(element -> outcome(() -> fast.evaluate(key, element)))
                .toList();

        assertThat(outcomes)
                .isEqualTo(elements.stream()
                        .map(element -> outcome(() -> java.evaluate(key, element)))
                        .toList());
        assertThat(Set.copyOf(outcomes)).hasSizeGreaterThan(30);
        for (int i = 0; i < 300; i++) {
            Bytes input = Bytes.random(i, random);
            assertThat(fast.output(key, input)).isEqualTo(java.output(key, input));
        }
        ObliviousFunction.Blinded blinded = fast.blind(VALUE);
        library.deactivate();
        assertThat(blinded.finish(fast.evaluate(key, blinded.element()))).isEqualTo(java.output(key, VALUE));
    }

    @Test
    void givesJavasBytesAndRefusalsAtTheEdges() {
        Multiplier sodium = loaded().multiplier();
        for (Bytes key : List.of(Bytes.of(new byte[32]), Bytes.fromHex("ff".repeat(32)), Bytes.random(32, random))) {
            Key fast = new Scalar(Secret.of(key.toArray()), sodium);
            Key java = new Scalar(Secret.of(key.toArray()), Multiplier.JAVA);
            List<String> outcomes =
                    edges().map(edge -> outcome(() -> fast.blind(edge))).toList();

            assertThat(outcomes)
                    .isEqualTo(
                            edges().map(edge -> outcome(() -> java.blind(edge))).toList());
            assertThat(outcomes)
                    .filteredOn(text -> text.contains("small order"))
                    .hasSize(14);
            assertThat(outcomes)
                    .filteredOn(text -> text.contains("has 32 bytes"))
                    .hasSize(3);
        }
    }

    @Test
    void aRemovalWaitsForThreadsInNativeCodeAndTheirKeysGoOnInJava() throws InterruptedException {
        for (int round = 0; round < 5; round++) {
            SodiumCipher cipher = loaded();
            Key key = cipher.newKey();
            Bytes element = key.mapAndBlind(VALUE);
            Bytes expected = key.blind(element);
            CountDownLatch busy = new CountDownLatch(3);
            AtomicBoolean removed = new AtomicBoolean();
            Runnable work = () -> {
                busy.countDown();
                for (int after = 0; after < 5; after += removed.get() ? 1 : 0) {
                    assertThat(key.blind(element)).isEqualTo(expected);
                }
            };
            var threads = Stream.generate(() -> CompletableFuture.runAsync(work, job -> new Thread(job).start()))
                    .limit(3)
                    .toList();
            busy.await();
            cipher.deactivate();
            removed.set(true);

            threads.forEach(CompletableFuture::join);
            assertCommutesWithJava(cipher);
            assertThat(log)
                    .containsExactly(
                            "x25519 and ristretto255 run on libsodium.",
                            "Unloaded libsodium. Requests that were using it finish in Java.");
            log.clear();
        }
    }

    @Test
    void nothingIsLoadedBeforeTheFirstKey() {
        SodiumCipher cipher = cipher(() -> {
            throw new AssertionError("unpacked");
        });

        assertThat(cipher.name())
                .isEqualTo(ServiceLoader.load(CommutativeCipher.class)
                        .findFirst()
                        .orElseThrow()
                        .name());
        assertThat(cipher.elementLength())
                .isEqualTo(ServiceLoader.load(CommutativeCipher.class)
                        .findFirst()
                        .orElseThrow()
                        .elementLength());
        cipher.deactivate();
        assertThat(log).isEmpty();
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void theCopyIsPrivateAndGoneOnceItIsLoaded() throws IOException {
        loaded();
        assertThat(folder).isEmptyDirectory();

        LibraryFile file = LibraryFile.unpack(Platform.RESOURCE_PREFIX, folder);
        assertThat(Files.getPosixFilePermissions(file.path().getParent()))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        file.delete();
    }

    @Test
    void fallsBackOnACpuWithNoLibrary() {
        assertCommutesWithJava(cipher(() -> LibraryFile.unpack("linux-riscv64", folder)));
        assertThat(log).containsExactly(IN_JAVA + "the bundle has no library for linux-riscv64.");
    }

    @Test
    void fallsBackIfTheSystemRefusesTheLibrary() {
        String other = Platform.isWindows() ? "linux-arm" : "win32-x86";
        assertCommutesWithJava(cipher(() -> LibraryFile.unpack(other, folder)));
        assertThat(log).singleElement().asString().startsWith(IN_JAVA).hasLineCount(1);
    }

    @Test
    void fallsBackIfTheFolderCannotBeWritten() {
        Path absent = folder.resolve("absent");
        assertCommutesWithJava(cipher(() -> LibraryFile.unpack("linux-x86-64", absent)));
        assertThat(log)
                .containsExactly(
                        IN_JAVA + "the folder " + absent + " cannot be written; name another with -Djna.tmpdir.");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void fallsBackIfNoCodeMayRunFromTheFolder() throws IOException {
        Path memory = Path.of("/dev/shm");
        assumeTrue(
                Files.readAllLines(Path.of("/proc/mounts")).stream()
                        .filter(mount -> mount.contains(" /dev/shm "))
                        .reduce((lower, upper) -> upper)
                        .filter(mount -> mount.contains("noexec"))
                        .isPresent(),
                "/dev/shm is not mounted noexec");

        assertCommutesWithJava(cipher(() -> LibraryFile.unpack("linux-x86-64", memory)));
        assertThat(log).singleElement().asString().startsWith(IN_JAVA + "no code may run from the folder /dev/shm");
    }

    private SodiumCipher loaded() {
        assumeTrue(LibraryFile.RESOURCES.containsKey(Platform.RESOURCE_PREFIX), "no libsodium for this platform");
        SodiumCipher cipher = cipher(() -> LibraryFile.unpack(Platform.RESOURCE_PREFIX, folder));
        assertThat(cipher.multiplier()).as("%s", log).isInstanceOf(Libsodium.class);
        return cipher;
    }

    private SodiumCipher cipher(SodiumCipher.Source source) {
        SodiumCipher cipher = new SodiumCipher(source, log::add, log::add);
        ciphers.add(cipher);
        return cipher;
    }

    private static void assertCommutesWithJava(SodiumCipher cipher) {
        for (int i = 0; i < 2; i++) {
            Key a = cipher.newKey();
            Key b = ServiceLoader.load(CommutativeCipher.class)
                    .findFirst()
                    .orElseThrow()
                    .newKey();
            assertThat(a.blind(b.mapAndBlind(VALUE))).isEqualTo(b.blind(a.mapAndBlind(VALUE)));
        }
    }

    /** Both points of order 8, all numbers near 0 and from near p up, each also with the top bit, and wrong lengths. */
    private static Stream<Bytes> edges() {
        Stream<BigInteger> orderEight = Stream.of(
                        "325606250916557431795983626356110631294008115727848805560023387167927233504",
                        "39382357235489614581723060781553021112529911719440698176882885853963445705823")
                .map(BigInteger::new);
        Stream<BigInteger> near = Stream.of(BigInteger.ZERO, P.subtract(BigInteger.valueOf(11)))
                .flatMap(start -> Stream.iterate(start, BigInteger.ONE::add).limit(30));
        return Stream.concat(
                Stream.concat(orderEight, near)
                        .flatMap(u -> Stream.of(u, u.setBit(255)))
                        .map(u -> Bytes.of(Arrays.reverse(BigIntegers.asUnsignedByteArray(32, u)))),
                Stream.of(0, 31, 33).map(length -> Bytes.of(new byte[length])));
    }

    private static String outcome(Supplier<Bytes> work) {
        try {
            return work.get().hex();
        } catch (VicinoException e) {
            return e.kind() + " " + e.getMessage();
        }
    }
}
