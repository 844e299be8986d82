package org.vicino.commutative.sodium.internal;

import com.goterl.lazysodium.Sodium;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import org.vicino.curve25519.Multiplier;
import org.vicino.ristretto.Ristretto;

/**
 * libsodium, loaded into the process. Once it is closed it multiplies in Java, so keys outlive it. JNA binds a class
 * and not an object, so one class loader can have only one open at a time.
 */
final class Libsodium implements Multiplier, AutoCloseable {
    private final LibraryFile file;
    private final NativeLibrary library;
    private final Sodium binding = new Sodium() {};
    /** Held for reading by each thread that is in native code, which must not be unmapped under it. */
    private final StampedLock inUse = new StampedLock();

    private boolean closed;

    final Ristretto ristretto = new Ristretto() {
        @Override
        public byte[] derive(byte[] uniform) {
            return ifOpen(
                    () -> {
                        byte[] element = new byte[LENGTH];
                        binding.crypto_core_ristretto255_from_hash(element, uniform);
                        return element;
                    },
                    () -> JAVA.derive(uniform));
        }

        @Override
        public boolean multiply(byte[] scalar, byte[] element, byte[] product) {
            return ifOpen(
                    () -> binding.crypto_scalarmult_ristretto255(product, scalar, element) == 0,
                    () -> JAVA.multiply(scalar, element, product));
        }
    };

    private Libsodium(LibraryFile file, NativeLibrary library) {
        this.file = file;
        this.library = library;
    }

    /** Leaves nothing behind if it fails. */
    static Libsodium open(LibraryFile file) throws IOException {
        try {
            // JNA leaves thread-locals, which in a server's thread would keep this bundle's classes for ever.
            return CompletableFuture.supplyAsync(() -> bind(file), work -> new Thread(work, "vicino-sodium").start())
                    .join();
        } catch (CompletionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } finally {
            file.delete();
        }
    }

    @Override
    public boolean multiply(byte[] scalar, byte[] point, byte[] product) {
        return ifOpen(
                () -> binding.crypto_scalarmult(product, scalar, point) == 0,
                () -> JAVA.multiply(scalar, point, product));
    }

    private <T> T ifOpen(Supplier<T> inNativeCode, Supplier<T> inJava) {
        long stamp = inUse.readLock();
        try {
            return closed ? inJava.get() : inNativeCode.get();
        } finally {
            inUse.unlockRead(stamp);
        }
    }

    /** Waits for the multiplications that are under way. */
    @Override
    public void close() {
        long stamp = inUse.writeLock();
        try {
            if (!closed) {
                closed = true;
                Native.unregister(Sodium.class);
                library.close();
                // Windows deletes no library while it is loaded.
                file.delete();
            }
        } finally {
            inUse.unlockWrite(stamp);
        }
    }

    private static synchronized Libsodium bind(LibraryFile file) {
        if (Native.registered(Sodium.class)) {
            throw new IllegalStateException("Another instance of this component has it open");
        }
        Libsodium sodium =
                new Libsodium(file, NativeLibrary.getInstance(file.path().toString()));
        try {
            Native.register(Sodium.class, sodium.library);
            // This also picks the fastest code for the CPU.
            if (sodium.binding.sodium_init() < 0) {
                throw new IllegalStateException("sodium_init failed");
            }
            return sodium;
        } catch (RuntimeException | LinkageError e) {
            sodium.close();
            throw e;
        } finally {
            endCleaner();
        }
    }

    /**
     * JNA starts a thread to close libraries that are forgotten. It has no work here, and would keep the class loader of
     * an unloaded plugin for half a minute. An interrupt is its signal to end.
     */
    private static void endCleaner() {
        Thread[] threads = new Thread[2 * Thread.activeCount() + 16];
        for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
            if (threads[i].getName().equals("JNA Cleaner")
                    && Native.class
                            .getClassLoader()
                            .equals(threads[i].getClass().getClassLoader())) {
                threads[i].interrupt();
            }
        }
    }
}
