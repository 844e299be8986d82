package org.vicino.keys.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Notes;
import org.vicino.api.keys.Receiving;
import org.vicino.api.keys.Sharing;
import org.vicino.api.keys.Trust;

/** One open key file. */
final class FileKeyring implements Keyring {
    /** Every change of the key file writes them again. */
    static final int MAX_CHOICES = 1 << 20;

    private final Vault vault;
    private final Path home;
    private final Path retired;
    private final NoteFiles notes;
    private final Sharing sharing;

    FileKeyring(Vault vault, Path home, Path retired) {
        this.home = home;
        this.notes = new NoteFiles(home, vault.read(state -> state.identity));
        this.vault = vault;
        this.retired = retired;
        this.sharing = new Groups(vault);
    }

    @Override
    public Bytes identity() {
        return vault.snapshot().identity().bytes();
    }

    @Override
    public double phase() {
        return vault.snapshot().phase() / 0x1p32;
    }

    @Override
    public boolean isPaused() {
        return vault.snapshot().paused();
    }

    @Override
    public Optional<Instant> pausedUntil() {
        return vault.snapshot().pausedUntil();
    }

    @Override
    public void setPaused(boolean paused) {
        pause(paused, Optional.empty());
    }

    @Override
    public void pauseUntil(Instant end) {
        pause(true, Optional.of(end));
    }

    private void pause(boolean paused, Optional<Instant> end) {
        vault.change(state -> {
            state.paused = paused;
            state.pausedUntil = end;
        });
    }

    @Override
    public Bytes choices() {
        return vault.snapshot().choices();
    }

    @Override
    public void setChoices(Bytes choices) {
        if (choices.length() > MAX_CHOICES) {
            throw VicinoException.invalid("Your zones and other choices would take " + choices.length()
                    + " bytes, and the key file holds at most " + MAX_CHOICES
                    + ". Remove some, or draw simpler zones.");
        }
        vault.change(state -> state.choices = choices);
    }

    @Override
    public Sharing sharing() {
        return sharing;
    }

    @Override
    public Receiving receiving() {
        return new ReceivedKeys(vault);
    }

    @Override
    public Trust trust() {
        return new Pins(vault);
    }

    @Override
    public Notes notes() {
        return notes;
    }

    @Override
    public void protect(Optional<Secret> passphrase) {
        vault.protect(passphrase.map(Protection::create));
    }

    @Override
    public void moveTo(Path file, Secret passphrase) {
        vault.moveTo(file, Protection.create(passphrase), retired);
        notes.close();
        NoteFiles.deleteAll(home);
    }

    @Override
    public void close() {
        notes.close();
        vault.close();
    }
}
