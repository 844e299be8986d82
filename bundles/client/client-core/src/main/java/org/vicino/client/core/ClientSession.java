package org.vicino.client.core;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Exposure;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Options;
import org.vicino.api.client.Outlook;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.client.core.decisions.Suggestions;
import org.vicino.client.core.decisions.WaitingShares;
import org.vicino.client.core.host.Execution;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.host.Recurring;
import org.vicino.client.core.host.Transport;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * Puts the parts of a client together, and offers them as a {@link Session}. It runs nothing by itself, and needs no
 * network until something is to be sent: the host calls {@link #runDue}, or runs the {@link #schedule}.
 */
public final class ClientSession implements Session {
    private static final Duration FOR_LAST_LISTENERS = Duration.ofSeconds(2);

    private final Transport transport;
    private final Keyring keyring;
    private final Options options;
    private final AccountParts account;

    /** For the service at which the user keeps her grants and updates. */
    private final ServiceParts own;

    private final ServiceClient client;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Consumer<Session> onClose;

    /**
     * Takes over the transport and the keyring, which are closed with the session.
     *
     * @param onClose is called once the session needs no more threads
     */
    public ClientSession(
            Address user,
            Transport transport,
            Keyring keyring,
            Providers providers,
            Execution execution,
            Options options,
            Consumer<Session> onClose) {
        this.transport = transport;
        this.keyring = keyring;
        this.options = options;
        this.onClose = onClose;
        this.account = new AccountParts(user, keyring, providers, execution, options);
        this.own = new ServiceParts(transport, account, execution);
        this.client = own.service.client();
    }

    /** For a home without keys: throws if the account has some elsewhere, so that none are made in vain. */
    public static void checkHasNoKeys(Transport transport, Address user) {
        if (transport.exchange(new Request.Hello()).reply() instanceof Reply.Welcome welcome
                && welcome.own().isPresent()) {
            throw ServiceClient.otherKeys(user);
        }
    }

    /** Connects and publishes the user's keys now, or throws why it cannot. */
    public void signIn() {
        client.ensureReady();
    }

    /** The updates, and the requests. On a thread each, a server that is slow to reply to one cannot move the other. */
    public List<Recurring> schedule() {
        return own.schedule.parts();
    }

    @Override
    public Address user() {
        return account.user;
    }

    @Override
    public void moveTo(Position position) {
        moveTo(new Fix(position, options.clock().instant()));
    }

    @Override
    public void moveTo(Fix fix) {
        account.whereabouts.moveTo(fix);
    }

    @Override
    public Optional<Fix> position() {
        return account.whereabouts.fix();
    }

    @Override
    public Query query() {
        return account.whereabouts.query();
    }

    @Override
    public void setQuery(Query query) {
        account.whereabouts.setQuery(query);
    }

    @Override
    public Granularity granularity(Offer offer) {
        return own.decisions.granularity(offer);
    }

    @Override
    public Chat goOnline(Consumer<Chat.Message> messages) {
        return transport.goOnline(
                sender -> shares().stream().map(Share::buddy).anyMatch(sender::equals),
                messages,
                account.listeners::guard);
    }

    @Override
    public void share(Offer offer) {
        own.decisions.share(offer);
    }

    @Override
    public void revoke(Address buddy) {
        revoke(List.of(buddy));
    }

    @Override
    public void revoke(Collection<Address> buddies) {
        own.decisions.revoke(buddies);
    }

    @Override
    public Offer check(Offer offer) {
        return own.decisions.check(offer);
    }

    @Override
    public Map<Address, Exposure> exposures() {
        return own.exposures.all();
    }

    @Override
    public Set<Address> undelivered() {
        return own.exposures.undelivered();
    }

    @Override
    public Optional<VicinoException> updateFailure() {
        return own.updater.failure().filter(any -> !shares().isEmpty());
    }

    @Override
    public void updateNow() {
        own.decisions.updateNow();
    }

    @Override
    public boolean canUpdateNow() {
        return own.outbox.early().obstacle().isEmpty();
    }

    @Override
    public List<Share> shares() {
        return keyring.sharing().shares(now());
    }

    @Override
    public void remove(Address contact) {
        own.decisions.remove(contact);
    }

    @Override
    public String whyWaiting(Address buddy) {
        Set<Address> known = new HashSet<>(transport.roster());
        known.addAll(standings().keySet());
        known.addAll(requests());
        shares().stream()
                .filter(share -> share.state() == Share.State.WAITING_FOR_KEY)
                .map(Share::buddy)
                .forEach(known::remove);
        return WaitingShares.explain(buddy, user(), own.outbox.isServed(buddy), known);
    }

    @Override
    public Invitation invitation() {
        Invitation way = transport.directions();
        return new Invitation(
                user().domain(),
                Optional.of(new Invitation.Inviter(user(), keyring.identity().sha256())),
                way.server(),
                way.pin(),
                way.service());
    }

    @Override
    public String verify(Invitation invitation) {
        client.ensureReady();
        return own.decisions.verify(invitation, transport.directions().serviceAddress());
    }

    @Override
    public List<Address> requests() {
        return List.copyOf(own.inbox.strangers());
    }

    @Override
    public Map<Address, Standing> standings() {
        return keyring.trust().standings();
    }

    @Override
    public void setStanding(Address sharer, Standing standing) {
        own.decisions.setStanding(sharer, standing);
    }

    @Override
    public List<Suggestion> catalogue() {
        return client.call(new Request.Catalogue()).entries();
    }

    @Override
    public Offer accept(Suggestion suggestion, Offer offer) {
        return new Suggestions(client::call, account.providers).accept(suggestion, offer);
    }

    @Override
    public void rotate() {
        own.decisions.rotate();
    }

    @Override
    public void setPaused(boolean paused) {
        keyring.setPaused(paused);
    }

    @Override
    public boolean isPaused() {
        return account.pause.holdsAt(options.clock().instant());
    }

    @Override
    public void pauseUntil(Instant end) {
        account.pause.until(end);
    }

    @Override
    public Optional<Instant> pausedUntil() {
        return account.pause.end();
    }

    @Override
    public Bytes choices() {
        return keyring.choices();
    }

    @Override
    public void setChoices(Bytes choices) {
        keyring.setChoices(choices);
    }

    @Override
    public Set<Address> changedKeys() {
        return keyring.trust().changed();
    }

    @Override
    public Optional<String> pinnedSafetyNumber(Address buddy) {
        return keyring.trust()
                .safetyNumber(buddy)
                .filter(any -> !keyring.trust().hasChanged(buddy));
    }

    @Override
    public List<Answer> ask() {
        return own.asker.ask(query(), options.audience(), true);
    }

    @Override
    public List<Answer> ask(Query query) {
        return ask(query, options.audience());
    }

    @Override
    public List<Answer> ask(Query query, Audience audience) {
        return own.asker.ask(query, audience, false);
    }

    @Override
    public String safetyNumber(Address buddy) {
        return own.decisions.safetyNumber(buddy);
    }

    @Override
    public void verify(Address buddy, String safetyNumber) {
        own.decisions.verify(buddy, safetyNumber);
    }

    @Override
    public void deleteFromServer() {
        client.ensureReady();
        keyring.sharing().revoke(shares().stream().map(Share::buddy).toList(), now());
        client.callLast(new Request.Forget());
        close();
    }

    @Override
    public void onAlert(Consumer<Alert> listener) {
        account.listeners.ofAlerts.add(listener);
    }

    @Override
    public void onAnswers(Consumer<List<Answer>> listener) {
        account.listeners.ofAnswers.add(listener);
    }

    @Override
    public void onProblem(Consumer<VicinoException> listener) {
        account.listeners.ofProblems.add(listener);
    }

    @Override
    public void onRecovery(Runnable listener) {
        account.listeners.ofRecovery.add(listener);
    }

    @Override
    public void onRequests(Consumer<List<Address>> listener) {
        account.listeners.ofRequests.add(listener);
    }

    @Override
    public Outlook outlook() {
        return new Outlook(
                own.schedule.nextUpdate(),
                own.schedule.nextRequest(),
                own.exposures.isVisible(),
                account.whereabouts.expiry());
    }

    @Override
    public Interval interval() {
        return own.service.clock().interval();
    }

    @Override
    public Instant nextDue() {
        return Collections.min(schedule().stream().map(Recurring::nextDue).toList());
    }

    @Override
    public void runDue() {
        schedule().forEach(Recurring::runDue);
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        account.listeners.ignoreProblems();
        try {
            // The logout comes first, so that its time does not depend on the work that is left.
            client.close();
            account.announcer.finish(FOR_LAST_LISTENERS);
        } finally {
            keyring.close();
            onClose.accept(this);
        }
    }

    private Moment now() {
        return own.service.clock().moment();
    }
}
