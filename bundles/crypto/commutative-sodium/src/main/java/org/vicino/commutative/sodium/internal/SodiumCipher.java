package org.vicino.commutative.sodium.internal;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.vicino.api.Bytes;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.curve25519.Multiplier;
import org.vicino.curve25519.Scalar;
import org.vicino.ristretto.Oprf;
import org.vicino.ristretto.Ristretto;

/**
 * The algorithm {@code x25519} on libsodium, or in Java where that does not load. It is loaded for the first key, so a
 * process that uses only Seek mode runs no native code and starts no slower.
 */
@Component(
        service = {CommutativeCipher.class, SodiumCipher.class},
        immediate = true,
        property = "service.ranking:Integer=10")
public final class SodiumCipher implements CommutativeCipher {
    private final Source source;
    private final Consumer<String> info;
    private final Consumer<String> warn;
    private @Nullable Multiplier multiplier;

    /** Where the library comes from. */
    interface Source {
        LibraryFile unpack() throws IOException;
    }

    @Activate
    public SodiumCipher(@Reference(service = LoggerFactory.class) Logger log) {
        this(() -> LibraryFile.unpack(Platform.RESOURCE_PREFIX, temporaryFolder()), log::info, log::warn);
    }

    SodiumCipher(Source source, Consumer<String> info, Consumer<String> warn) {
        this.source = source;
        this.info = info;
        this.warn = warn;
    }

    @Override
    public String name() {
        return Scalar.ALGORITHM;
    }

    @Override
    public int elementLength() {
        return Multiplier.LENGTH;
    }

    @Override
    public Key newKey() {
        return Scalar.random(multiplier());
    }

    @Deactivate
    synchronized void deactivate() {
        if (multiplier instanceof Libsodium sodium) {
            sodium.close();
            info.accept("Unloaded libsodium. Requests that were using it finish in Java.");
        }
        multiplier = Multiplier.JAVA;
    }

    synchronized Multiplier multiplier() {
        if (multiplier == null) {
            multiplier = load();
        }
        return multiplier;
    }

    Ristretto ristretto() {
        return multiplier() instanceof Libsodium sodium ? sodium.ristretto : Ristretto.JAVA;
    }

    private Multiplier load() {
        // An uninstalled bundle can load no more classes, so those that a key needs then are loaded now.
        Scalar.random(Multiplier.JAVA).mapAndBlind(Bytes.EMPTY);
        ObliviousFunction.Blinded blinded = new Oprf(() -> Ristretto.JAVA).blind(Bytes.EMPTY);
        blinded.finish(blinded.element());
        try {
            Libsodium sodium = Libsodium.open(source.unpack());
            info.accept("x25519 and ristretto255 run on libsodium.");
            return sodium;
        } catch (IOException | RuntimeException | LinkageError e) {
            String cause = String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " ");
            warn.accept("x25519 and ristretto255 run in Java, which is slower, because libsodium does not load: "
                    + cause + ".");
            return Multiplier.JAVA;
        }
    }

    private static Path temporaryFolder() {
        return Path.of(System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir")));
    }
}
