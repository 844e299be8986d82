package org.vicino.android;

import static java.nio.charset.StandardCharsets.UTF_8;

import android.security.keystore.KeyGenParameterSpec;
import android.security.keystore.KeyProperties;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.spec.GCMParameterSpec;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/**
 * Small files that are encrypted under a key which never leaves the Android Keystore. Each is a version byte, a nonce of
 * 12 bytes, and AES-GCM with the file's name as associated data.
 */
final class Safe {
    private static final String PASSPHRASE = "passphrase";
    private static final String KEYSTORE = "AndroidKeyStore";
    private static final String ALIAS = "vicino";
    private static final String CIPHER = "AES/GCM/NoPadding";
    private static final byte VERSION = 1;
    private static final int NONCE = 12;

    private final Path folder;

    Safe(Path folder) {
        this.folder = folder;
    }

    /** What protects the key file. It is random, and made the first time. */
    synchronized Secret passphrase() {
        return Secret.utf8(read(PASSPHRASE).orElseGet(() -> {
            String made = Bytes.random(32, new SecureRandom()).hex();
            write(PASSPHRASE, made);
            return made;
        }));
    }

    boolean has(String name) {
        return Files.exists(folder.resolve(name));
    }

    synchronized Optional<String> read(String name) {
        return PrivateFiles.read(folder.resolve(name)).map(encrypted -> {
            try {
                if (encrypted.length <= 1 + NONCE || encrypted[0] != VERSION) {
                    throw new GeneralSecurityException("it is damaged, or of a newer Vicino");
                }
                Cipher cipher = Cipher.getInstance(CIPHER);
                cipher.init(Cipher.DECRYPT_MODE, key(), new GCMParameterSpec(128, encrypted, 1, NONCE));
                cipher.updateAAD(name.getBytes(UTF_8));
                return new String(cipher.doFinal(encrypted, 1 + NONCE, encrypted.length - 1 - NONCE), UTF_8);
            } catch (GeneralSecurityException | IOException | ProviderException e) {
                throw failure("open", name, e);
            }
        });
    }

    synchronized void write(String name, String content) {
        try {
            Cipher cipher = Cipher.getInstance(CIPHER);
            // The Keystore chooses the nonce.
            cipher.init(Cipher.ENCRYPT_MODE, key());
            cipher.updateAAD(name.getBytes(UTF_8));
            byte[] nonce = cipher.getIV();
            byte[] encrypted = cipher.doFinal(content.getBytes(UTF_8));
            PrivateFiles.write(
                    folder.resolve(name),
                    ByteBuffer.allocate(1 + NONCE + encrypted.length)
                            .put(VERSION)
                            .put(nonce)
                            .put(encrypted)
                            .array());
        } catch (GeneralSecurityException | IOException | ProviderException e) {
            throw failure("save", name, e);
        }
    }

    void delete(String name) {
        PrivateFiles.delete(folder.resolve(name));
    }

    private Key key() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KEYSTORE);
        store.load(null);
        Key key = store.getKey(ALIAS, null);
        if (key != null) {
            return key;
        }
        // A Keystore that is only unwell must not have its key replaced.
        if (has(PASSPHRASE)) {
            throw new GeneralSecurityException("the Keystore does not give its key");
        }
        KeyGenerator generator = KeyGenerator.getInstance(KeyProperties.KEY_ALGORITHM_AES, KEYSTORE);
        generator.init(
                new KeyGenParameterSpec.Builder(ALIAS, KeyProperties.PURPOSE_ENCRYPT | KeyProperties.PURPOSE_DECRYPT)
                        .setKeySize(256)
                        .setBlockModes(KeyProperties.BLOCK_MODE_GCM)
                        .setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_NONE)
                        .build());
        return generator.generateKey();
    }

    private static VicinoException failure(String verb, String name, Exception cause) {
        return new VicinoException(
                VicinoException.Kind.STORAGE,
                "Cannot " + verb + " the app's " + name + " (" + cause.getMessage()
                        + "). Restart the phone. If that does not help, clear the app's storage, which deletes your keys.",
                cause);
    }
}
