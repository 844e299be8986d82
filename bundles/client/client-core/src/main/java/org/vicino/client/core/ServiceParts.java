package org.vicino.client.core;

import org.vicino.api.client.Options;
import org.vicino.api.keys.Keyring;
import org.vicino.client.core.asking.Asker;
import org.vicino.client.core.asking.FollowUps;
import org.vicino.client.core.asking.Inbox;
import org.vicino.client.core.decisions.Decisions;
import org.vicino.client.core.host.Execution;
import org.vicino.client.core.host.Transport;
import org.vicino.client.core.ledger.Ledger;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.sharing.EarlyUpdates;
import org.vicino.client.core.sharing.Outbox;
import org.vicino.client.core.sharing.RosterRemovals;
import org.vicino.client.core.sharing.TimedShares;
import org.vicino.client.core.sharing.Updater;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Listeners;

/** The parts of a client that exist once for each service provider, wired together. */
final class ServiceParts {
    final Service service;
    final Outbox outbox;
    final Inbox inbox;
    final Asker asker;
    final Decisions decisions;
    final Updater updater;
    final Schedule schedule;
    final Exposures exposures;

    ServiceParts(Transport transport, AccountParts account, Execution execution) {
        Keyring keyring = account.keyring;
        Options options = account.options;
        Listeners listeners = account.listeners;
        service = Service.of(transport, account.user, keyring.identity(), options, listeners);
        ServerClock clock = service.clock();

        Ledger ledger =
                new Ledger(keyring.notes(), account.saving, keyring.sharing().shares(clock.moment()), clock.now());
        EarlyUpdates early = new EarlyUpdates(service, keyring, ledger, options, execution::dueSooner);
        RosterRemovals removals = new RosterRemovals(
                transport::removeFromRoster, keyring.trust()::standings, keyring.notes(), account.saving);
        TimedShares timed = new TimedShares(keyring.sharing(), clock, execution::dueSooner);
        outbox = new Outbox(service, keyring, listeners, early, ledger, removals);
        updater = new Updater(service, keyring.sharing(), outbox, ledger, account.pause, account.updateMaker);

        FollowUps followUps = new FollowUps(clock, options, execution::dueSooner);
        inbox = new Inbox(service, keyring, outbox, followUps, listeners);
        asker = new Asker(
                service,
                keyring,
                inbox,
                account.providers,
                options,
                account.workers,
                account.whereabouts,
                account.announcer);

        decisions = new Decisions(
                service,
                keyring,
                account.providers,
                outbox,
                inbox,
                account.announcer,
                followUps,
                timed,
                removals,
                asker::map);
        Schedule.Requests requests = new Schedule.Requests(
                () -> asker.ask(account.whereabouts.query(), options.audience(), true),
                asker::list,
                some -> asker.askAbout(some, account.whereabouts.query()));
        boolean wakesToRepair = options.hasPromptAnswers() && !execution.sleeps();
        schedule = new Schedule(
                service,
                keyring.phase(),
                options,
                updater,
                outbox,
                followUps,
                timed,
                requests,
                listeners,
                wakesToRepair);
        exposures = new Exposures(service.client(), clock, keyring.sharing(), ledger, schedule, early, updater, outbox);

        service.client().onSignIn(followUps::wantList);
        transport.onChanged(followUps::wantList);
        transport.onProblem(listeners::tell);
    }
}
