package org.vicino.app.choices;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.app.files.Stored;

/** Keeps the choices in the key file, so that they are protected as the keys are and move with them. Reading takes no lock. */
public final class ChoiceStore {
    private final Consumer<Bytes> keyFile;
    private final Optional<VicinoException> unread;
    private volatile Choices choices;

    /** Takes over what earlier releases left in the home. */
    public ChoiceStore(Path home, Bytes saved, Consumer<Bytes> keyFile) {
        this.keyFile = keyFile;
        this.choices = saved.length() == 0 ? Choices.NONE : decode(home, saved);
        this.unread = takeOver(home);
    }

    /** Why a file of an earlier release could not be taken over. A pause or a revocation need not wait for that. */
    public Optional<VicinoException> unread() {
        return unread;
    }

    /** Throws if some zones may be missing. */
    public void checkWhole() {
        if (unread.isPresent()) {
            throw unread.get();
        }
    }

    public Choices get() {
        return choices;
    }

    /** The change is on disk before it is seen. */
    public synchronized void change(UnaryOperator<Choices> change) {
        Choices next = change.apply(choices);
        if (!next.equals(choices)) {
            keyFile.accept(Bytes.of(Stored.encode(next)));
            choices = next;
        }
    }

    private Optional<VicinoException> takeOver(Path home) {
        try {
            LooseFiles loose = new LooseFiles(home);
            change(loose::addTo);
            loose.clear();
            return Optional.empty();
        } catch (VicinoException e) {
            return Optional.of(e);
        }
    }

    /** The usual advice, to move a damaged file away, would cost the user her keys. */
    private static Choices decode(Path home, Bytes saved) {
        try {
            return Stored.decode(home, saved.toArray(), Choices.class);
        } catch (VicinoException e) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE,
                    "Cannot read the zones and other choices in your key file. They may need a newer Vicino. Keep the file.");
        }
    }
}
