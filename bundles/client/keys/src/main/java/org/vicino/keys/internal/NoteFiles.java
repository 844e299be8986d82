package org.vicino.keys.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Notes;
import org.vicino.files.PrivateFiles;

/** Keeps each note in a file of its own, encrypted under a key that comes from the user's private keys. */
final class NoteFiles implements Notes {
    private static final String FOLDER = "notes";
    private static final Bytes MAGIC = Bytes.utf8("vicino note\n");
    private static final int VERSION = 1;

    private final Path folder;
    private final Secret key;
    private boolean closed;

    NoteFiles(Path home, PrivateIdentity identity) {
        this.folder = home.resolve(FOLDER);
        // Not the encoded key, whose bytes may differ between platforms.
        Secret exponent = Secret.of(BigIntegers.asUnsignedByteArray(
                Rsa.LENGTH, identity.decrypting().getPrivateExponent()));
        this.key = Primitives.hkdf(
                exponent, new FieldWriter().text("vicino notes 1").done(), Primitives.KEY_LENGTH);
    }

    /** For a home that gets other keys, or gives its own away. */
    static void deleteAll(Path home) {
        Path folder = home.resolve(FOLDER);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(PrivateFiles::delete);
            } catch (IOException e) {
                throw VicinoException.storage("empty " + folder, e);
            }
        }
    }

    @Override
    public Bytes read(String name) {
        Path file = file(name);
        return PrivateFiles.read(file)
                .map(bytes -> {
                    try {
                        return open(name, new FieldReader(Bytes.of(bytes)));
                    } catch (VicinoException e) {
                        throw new VicinoException(
                                VicinoException.Kind.STORAGE,
                                file + " cannot be used. " + e.getMessage() + " It holds no keys: delete it to go on.",
                                e);
                    }
                })
                .orElse(Bytes.EMPTY);
    }

    @Override
    public synchronized void write(String name, Bytes content) {
        if (closed) {
            throw VicinoException.invalid("The keyring is closed.");
        }
        if (content.length() == 0) {
            PrivateFiles.delete(file(name));
            return;
        }
        Bytes nonce = Bytes.random(Primitives.NONCE_LENGTH, Primitives.RANDOM);
        FieldWriter out = new FieldWriter().raw(MAGIC).number(2, VERSION).raw(nonce);
        PrivateFiles.createFolder(folder);
        PrivateFiles.write(
                file(name),
                out.raw(Primitives.encrypt(key, nonce, Bytes.utf8(name), content))
                        .done()
                        .toArray());
    }

    /** Call this before the home is unlocked. */
    synchronized void close() {
        closed = true;
    }

    private Bytes open(String name, FieldReader in) {
        if (!in.raw(MAGIC.length()).equals(MAGIC)) {
            throw VicinoException.invalid("It is not a note of Vicino's.");
        }
        long version = in.number(2);
        if (version != VERSION) {
            throw VicinoException.invalid("It has format " + version + ", which needs a newer Vicino.");
        }
        return Primitives.decrypt(key, in.raw(Primitives.NONCE_LENGTH), Bytes.utf8(name), in.raw(in.remaining()))
                .orElseThrow(() -> VicinoException.invalid("It is damaged, or belongs to other keys."));
    }

    private Path file(String name) {
        if (!name.matches("[a-z]+")) {
            throw VicinoException.invalid("'" + name + "' cannot be the name of a note.");
        }
        return folder.resolve(name);
    }
}
