package org.vicino.client.core.sharing;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.wall.SavedTable;

/** The contacts whom the user has removed, until they are off the server's roster too. They outlast a restart. */
public final class RosterRemovals {
    private final Consumer<Address> remove;
    private final Supplier<Map<Address, Standing>> standings;
    private final SavedTable waiting;
    private final Executor saving;

    public RosterRemovals(
            Consumer<Address> remove, Supplier<Map<Address, Standing>> standings, Notes notes, Executor saving) {
        this.remove = remove;
        this.standings = standings;
        this.waiting = new SavedTable(notes, "removed");
        this.saving = saving;
    }

    public void add(Address contact) {
        waiting.rows.put(contact.text(), List.of());
        waiting.saveIn(saving);
    }

    /** Someone whom the user has accepted again stays. A refusal is final, so that it holds up no later delivery. */
    void deliver() {
        for (String contact : List.copyOf(waiting.rows.keySet())) {
            try {
                if (standings.get().get(new Address(contact)) != Standing.ACCEPTED) {
                    remove.accept(new Address(contact));
                }
                forget(contact);
            } catch (VicinoException e) {
                if (!e.isOutage()) {
                    forget(contact);
                }
                throw e;
            }
        }
    }

    private void forget(String contact) {
        waiting.rows.remove(contact);
        waiting.saveIn(saving);
    }
}
