package org.vicino.keys.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Notes;
import org.vicino.api.keys.Receiving;
import org.vicino.api.keys.Sharing;
import org.vicino.api.keys.Trust;

/** One open key file. */
final class FileKeyring implements Keyring {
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
        return vault.read(state -> state.identity.publicPart().bytes());
    }

    @Override
    public double phase() {
        return vault.read(state -> state.phase / 0x1p32);
    }

    @Override
    public boolean isPaused() {
        return vault.read(state -> state.paused);
    }

    @Override
    public void setPaused(boolean paused) {
        vault.change(state -> state.paused = paused);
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
