package org.vicino.phone;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Key;
import java.security.KeyStore;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.function.Supplier;
import javax.crypto.KeyGeneratorSpi;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jcajce.provider.keystore.bc.BcKeyStoreSpi;

/** Stands in for the Android Keystore, which Robolectric lacks: one AES key, in a file outside the app's folder. */
public final class FileKeystore extends Provider {
    private static final Path FILE = Platform.STORAGE.resolve("keystore");

    FileKeystore() {
        super("AndroidKeyStore", "1", "For tests");
        putService(service("KeyStore", "AndroidKeyStore", Store::new));
        putService(service("KeyGenerator", "AES", Generator::new));
    }

    private Service service(String type, String algorithm, Supplier<Object> maker) {
        return new Service(this, type, algorithm, "", null, null) {
            @Override
            public Object newInstance(Object unused) {
                return maker.get();
            }
        };
    }

    private static SecretKey key() {
        try {
            return Files.exists(FILE) ? new SecretKeySpec(Files.readAllBytes(FILE), "AES") : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Generator extends KeyGeneratorSpi {
        private final byte[] key = new byte[32];

        @Override
        protected void engineInit(AlgorithmParameterSpec wanted, SecureRandom random) {
            random.nextBytes(key);
        }

        @Override
        protected void engineInit(SecureRandom random) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected void engineInit(int size, SecureRandom random) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected SecretKey engineGenerateKey() {
            try {
                Files.write(FILE, key);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return key();
        }
    }

    /** Of a key store's many methods, the app uses these two. */
    private static final class Store extends BcKeyStoreSpi.Std {
        @Override
        public void engineLoad(KeyStore.LoadStoreParameter unused) {}

        @Override
        public Key engineGetKey(String alias, char[] password) {
            return key();
        }
    }
}
