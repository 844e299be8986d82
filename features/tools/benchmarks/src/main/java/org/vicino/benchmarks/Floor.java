package org.vicino.benchmarks;

import com.goterl.lazysodium.Sodium;
import com.goterl.lazysodium.utils.LibraryLoader;
import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Random;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** The multiplications that a Hash request cannot do without, straight on the binding and with no code of Vicino's. */
final class Floor {
    /** For each of 50 buddies, both sides blind 24 candidates and the stored hash. */
    private static final int MULTIPLICATIONS = 50 * 25 * 2;

    private final Sodium sodium = new Sodium() {};
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final byte[] scalar = Bytes.random(32, new Random(1)).toArray();
    private final byte[] point = Bytes.random(32, new Random(2)).toArray();
    private final byte[] product = new byte[32];

    Floor() {
        try {
            File library = Native.extractFromResourcePath("/" + LibraryLoader.getSodiumPathInResources());
            Native.register(Sodium.class, library.getAbsolutePath());
            library.delete();
        } catch (IOException | RuntimeException | LinkageError e) {
            throw new VicinoException(
                    VicinoException.Kind.UNSUPPORTED,
                    "The floor is measured with libsodium, which does not load here: " + e.getMessage(),
                    e);
        }
        // Without this, libsodium would not pick its fastest code.
        if (sodium.sodium_init() < 0) {
            throw Cast.wrong("libsodium does not start.");
        }
    }

    long cpuNanos() {
        long start = threads.getCurrentThreadCpuTime();
        for (int i = 0; i < MULTIPLICATIONS; i++) {
            if (sodium.crypto_scalarmult(product, scalar, point) != 0) {
                throw Cast.wrong("libsodium refused a multiplication.");
            }
        }
        return threads.getCurrentThreadCpuTime() - start;
    }
}
