package org.vicino.client.core;

import java.util.concurrent.Executor;
import org.vicino.api.Address;
import org.vicino.api.client.Options;
import org.vicino.api.keys.Keyring;
import org.vicino.client.core.answers.Announcer;
import org.vicino.client.core.host.Execution;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.place.UpdateMaker;
import org.vicino.client.core.place.Whereabouts;
import org.vicino.client.core.sharing.Pause;
import org.vicino.client.core.wall.Listeners;
import org.vicino.client.core.wall.Workers;

/** The parts of a client that exist once for the user, whichever services she talks to. None of them sends anything. */
final class AccountParts {
    final Address user;
    final Keyring keyring;
    final Providers providers;
    final Options options;
    final Workers workers;
    final Listeners listeners;

    /** Writes notes. The session waits for it when it closes. */
    final Executor saving;

    final Whereabouts whereabouts;
    final Pause pause;
    final UpdateMaker updateMaker;
    final Announcer announcer;

    AccountParts(Address user, Keyring keyring, Providers providers, Execution execution, Options options) {
        this.user = user;
        this.keyring = keyring;
        this.providers = providers;
        this.options = options;
        workers = new Workers(execution, !options.hasTimingCover());
        listeners = new Listeners(workers);
        saving = listeners.guardedQueue(workers);
        whereabouts = new Whereabouts(options);
        pause = new Pause(keyring, options.clock());
        updateMaker = new UpdateMaker(providers, workers, whereabouts, listeners, keyring.notes(), options);
        announcer = new Announcer(keyring.notes(), options.clock(), listeners, saving);
    }
}
