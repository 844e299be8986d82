package org.vicino.client.core.sharing;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;

/** The user's pause, which may end by itself. That follows this machine's own clock, which no server can move. */
public record Pause(Keyring keyring, Clock clock) {
    public void until(Instant end) {
        if (!end.isAfter(clock.instant())) {
            throw VicinoException.invalid("The end of a pause must be in the future.");
        }
        keyring.pauseUntil(end);
    }

    public boolean holdsAt(Instant time) {
        return keyring.isPaused() && keyring.pausedUntil().map(time::isBefore).orElse(true);
    }

    public Optional<Instant> end() {
        return keyring.pausedUntil().filter(clock.instant()::isBefore);
    }
}
