package org.vicino.client.core.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.client.MemoryNotes;

class RosterRemovalsTest {
    private static final Address BOB = Address.of("bob@example.org");

    private final MemoryNotes notes = new MemoryNotes();
    private final Map<Address, Standing> standings = new HashMap<>();
    private final List<Address> removed = new ArrayList<>();

    @Test
    void aRemovalOutlastsAnOutageAndARestartAndIsMadeOnce() {
        fail(VicinoException.Kind.UNREACHABLE);

        restarted(removed::add).deliver();
        restarted(removed::add).deliver();

        assertThat(removed).containsExactly(BOB);
    }

    @Test
    void someoneWhoIsAcceptedAgainStays() {
        fail(VicinoException.Kind.UNREACHABLE);
        standings.put(BOB, Standing.ACCEPTED);

        restarted(removed::add).deliver();

        assertThat(removed).isEmpty();
    }

    @Test
    void aRefusalIsNotTriedAgain() {
        fail(VicinoException.Kind.REFUSED);

        restarted(removed::add).deliver();

        assertThat(removed).isEmpty();
    }

    private void fail(VicinoException.Kind kind) {
        RosterRemovals removals = restarted(contact -> {
            throw new VicinoException(kind, "No.");
        });
        removals.add(BOB);
        assertThatThrownBy(removals::deliver).isInstanceOf(VicinoException.class);
    }

    private RosterRemovals restarted(Consumer<Address> remove) {
        return new RosterRemovals(remove, () -> standings, notes, Runnable::run);
    }
}
