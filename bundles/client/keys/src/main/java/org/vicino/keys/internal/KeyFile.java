package org.vicino.keys.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** The outside of the key file: magic, version, protection, content and a checksum. See {@code docs/storage.md}. */
final class KeyFile {
    private static final Bytes MAGIC = Bytes.utf8("vicino keys\n");
    static final int VERSION = 3;
    private static final int CHECKSUM_LENGTH = 32;

    private KeyFile() {}

    /** What a key file held, and how it was protected. */
    record Opened(KeyState state, Optional<Protection> protection) {}

    static void write(Path file, Bytes content, Optional<Protection> protection) {
        FieldWriter out = new FieldWriter().raw(MAGIC).number(2, VERSION).flag(protection.isPresent());
        if (protection.isPresent()) {
            Bytes nonce = Bytes.random(Primitives.NONCE_LENGTH, Primitives.RANDOM);
            protection.get().write(out);
            Bytes header = out.raw(nonce).done();
            out.raw(Primitives.encrypt(protection.get().key(), nonce, header, content));
        } else {
            out.raw(content);
        }
        PrivateFiles.write(file, out.raw(out.done().sha256()).done().toArray());
    }

    static boolean isProtected(Path file, Bytes bytes) {
        return afterVersion(Optional.of(file), bytes).flag();
    }

    static Opened read(Path file, Bytes bytes, Optional<Secret> passphrase) {
        return read(Optional.of(file), bytes, passphrase);
    }

    /** @param file what failures call the bytes, if they have a path that the user knows */
    static Opened read(Optional<Path> file, Bytes bytes, Optional<Secret> passphrase) {
        String name = file.map(path -> "key file " + path).orElse("file");
        FieldReader in = afterVersion(file, bytes);
        int format = format(bytes);
        try {
            if (!in.flag()) {
                return new Opened(KeyState.decode(in.raw(in.remaining()), format), Optional.empty());
            }
            Protection protection =
                    Protection.read(in, passphrase.orElseThrow(() -> locked("The " + name + " needs its passphrase.")));
            Bytes nonce = in.raw(Primitives.NONCE_LENGTH);
            Bytes header = bytes.slice(0, bytes.length() - CHECKSUM_LENGTH - in.remaining());
            Bytes content = Primitives.decrypt(protection.key(), nonce, header, in.raw(in.remaining()))
                    .orElseThrow(() -> locked("The passphrase of the " + name + " is wrong."));
            return new Opened(KeyState.decode(content, format), Optional.of(protection));
        } catch (VicinoException e) {
            throw e.kind() == VicinoException.Kind.INVALID ? unusable(file, "is damaged. " + e.getMessage()) : e;
        }
    }

    private static FieldReader afterVersion(Optional<Path> file, Bytes bytes) {
        if (bytes.length() < MAGIC.length() + 2
                || !bytes.slice(0, MAGIC.length()).equals(MAGIC)) {
            throw unusable(file, "is not a Vicino key file.");
        }
        int start = MAGIC.length() + 2;
        int version = format(bytes);
        if (version < 1 || version > VERSION) {
            throw unusable(file, "has format " + version + ", which needs a newer Vicino.");
        }
        int end = bytes.length() - CHECKSUM_LENGTH;
        if (end <= start || !bytes.slice(0, end).sha256().equals(bytes.slice(end, bytes.length()))) {
            throw unusable(file, "is damaged. Its checksum is wrong.");
        }
        return new FieldReader(bytes.slice(start, end));
    }

    private static int format(Bytes bytes) {
        return (int) new FieldReader(bytes.slice(MAGIC.length(), MAGIC.length() + 2)).number(2);
    }

    private static VicinoException unusable(Optional<Path> file, String why) {
        return new VicinoException(
                VicinoException.Kind.STORAGE,
                file.map(path -> path + " " + why + " It was left as it is.").orElse("That " + why));
    }

    private static VicinoException locked(String message) {
        return new VicinoException(VicinoException.Kind.NOT_AUTHORIZED, message);
    }
}
