package org.vicino.packer;

import com.android.apksig.ApkSigner;
import com.android.apksig.apk.ApkFormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Signs with the builder's key, or else with one that is made for this build and thrown away. */
final class Signer {
    private static final String STORE = "VICINO_KEYSTORE";
    private static final String PASSWORD = "VICINO_KEYSTORE_PASSWORD";
    private static final String ALIAS = "VICINO_KEY_ALIAS";

    private final KeyStore.PrivateKeyEntry key;

    private Signer(KeyStore.PrivateKeyEntry key) {
        this.key = key;
    }

    static Signer from(Map<String, String> environment, Path work) throws IOException, InterruptedException {
        String named = environment.getOrDefault(STORE, "");
        if (!named.isEmpty()) {
            return open(
                    Path.of(named),
                    environment.getOrDefault(PASSWORD, ""),
                    Optional.ofNullable(environment.get(ALIAS)));
        }
        System.err.println(STORE + " is not set, so the APK gets a throwaway key, and no later build can update it.");
        Path store = work.resolve("throwaway.p12");
        try {
            Files.deleteIfExists(store);
            create(store, "throwaway", "throwaway");
            return open(store, "throwaway", Optional.empty());
        } finally {
            Files.deleteIfExists(store);
        }
    }

    static void create(Path store, String password, String alias) throws IOException, InterruptedException {
        ApkBuilder.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keystore",
                store,
                "-storepass",
                password,
                "-alias",
                alias,
                "-keyalg",
                "EC",
                "-validity",
                10_000,
                "-dname",
                "CN=" + alias);
    }

    X509Certificate certificate() {
        return (X509Certificate) key.getCertificate();
    }

    /** It also aligns what is stored without compression. */
    void sign(Path unsigned, Path signed) throws IOException, GeneralSecurityException, ApkFormatException {
        ApkSigner.SignerConfig signer =
                new ApkSigner.SignerConfig.Builder("vicino", key.getPrivateKey(), List.of(certificate())).build();
        new ApkSigner.Builder(List.of(signer))
                .setInputApk(unsigned.toFile())
                .setOutputApk(signed.toFile())
                .setV1SigningEnabled(false)
                .setV4SigningEnabled(false)
                .setAlignmentPreserved(false)
                .build()
                .sign();
    }

    private static Signer open(Path file, String password, Optional<String> alias) {
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            List<String> all = Collections.list(store.aliases());
            String chosen = alias.orElse(all.size() == 1 ? all.get(0) : "");
            if (!store.isKeyEntry(chosen)) {
                throw new KeyStoreException(ALIAS + " must name a key among " + all);
            }
            return new Signer((KeyStore.PrivateKeyEntry)
                    store.getEntry(chosen, new KeyStore.PasswordProtection(password.toCharArray())));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalStateException("Cannot sign with " + file + " and " + PASSWORD + ": " + e.getMessage(), e);
        }
    }
}
