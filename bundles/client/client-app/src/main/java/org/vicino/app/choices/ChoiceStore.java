package org.vicino.app.choices;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vicino.api.Bytes;
import org.vicino.app.files.Stored;

/** Keeps the choices in the key file, so that they are protected as the keys are and move with them. Reading takes no lock. */
public final class ChoiceStore {
    private final Consumer<Bytes> keyFile;
    private volatile Choices choices;

    /** Takes over what earlier releases left in the home. */
    public ChoiceStore(Path home, Bytes saved, Consumer<Bytes> keyFile) {
        this.keyFile = keyFile;
        this.choices = saved.length() == 0
                ? Choices.NONE
                : Stored.decode(home.resolve("keys"), saved.toArray(), Choices.class);
        LooseFiles loose = new LooseFiles(home);
        change(loose::addTo);
        loose.clear();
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
}
