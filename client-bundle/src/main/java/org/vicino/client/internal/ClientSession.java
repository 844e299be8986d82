package org.vicino.client.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.client.internal.xmpp.XmppChat;
import org.vicino.wire.Request;

/** Puts the parts of a client together, and offers them as a {@link Session}. */
final class ClientSession implements Session {
    private final Service service;
    private final Keyring keyring;
    private final Providers providers;
    private final Options options;
    private final Problems problems;
    private final Consumer<Session> onClose;
    private final Whereabouts whereabouts;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Asker asker;
    private final Schedule schedule;
    private final Alerts alerts = new Alerts();
    private final List<Consumer<Alert>> alertListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<List<Answer>>> answerListeners = new CopyOnWriteArrayList<>();

    ClientSession(
            Service service,
            Providers providers,
            BuddyMaps maps,
            Options options,
            Problems problems,
            Consumer<Session> onClose) {
        this.service = service;
        this.keyring = service.keyring();
        this.providers = providers;
        this.options = options;
        this.problems = problems;
        this.onClose = onClose;
        this.whereabouts = new Whereabouts(options);
        this.outbox = new Outbox(service, problems);
        this.inbox = new Inbox(service, outbox);
        this.asker = new Asker(service, providers, options, inbox, maps, whereabouts);
        Updater updater = new Updater(service, providers, options, whereabouts, problems);
        this.schedule = new Schedule(service, options, updater, outbox, this::ask, problems);
    }

    void start() {
        if (options.isAutomatic()) {
            schedule.start();
        }
    }

    @Override
    public Address user() {
        return service.user();
    }

    @Override
    public void moveTo(Position position) {
        moveTo(new Fix(position, options.clock().instant()));
    }

    @Override
    public void moveTo(Fix fix) {
        whereabouts.moveTo(fix);
    }

    @Override
    public Optional<Fix> position() {
        return whereabouts.fix();
    }

    @Override
    public Query query() {
        return whereabouts.query();
    }

    @Override
    public void setQuery(Query query) {
        whereabouts.setQuery(query);
    }

    @Override
    public Granularity granularity(Offer offer) {
        return new OfferCheck(providers, service.offering().limits()).granularity(offer);
    }

    @Override
    public Chat goOnline(Consumer<Chat.Message> messages) {
        XmppChat chat = new XmppChat(
                options.clock(),
                sender -> shares().stream().map(Share::buddy).anyMatch(sender::equals),
                messages,
                problems::guard);
        service.onEachLink(chat::attach);
        return chat;
    }

    @Override
    public void share(Offer offer) {
        OfferCheck check = new OfferCheck(providers, service.offering().limits());
        Granularity granularity = check.granularity(offer);
        keyring.sharing()
                .share(check.checked(offer, granularity), now(), shares -> check.checkTogether(granularity, shares));
        deliver();
    }

    @Override
    public void revoke(Address buddy) {
        keyring.sharing().revoke(List.of(buddy), now());
        deliver();
    }

    @Override
    public List<Share> shares() {
        return keyring.sharing().shares(now());
    }

    @Override
    public List<Suggestion> catalogue() {
        return service.call(new Request.Catalogue()).entries();
    }

    @Override
    public Offer accept(Suggestion suggestion, Offer offer) {
        return new Suggestions(service::call, providers).accept(suggestion, offer);
    }

    @Override
    public void rotate() {
        keyring.sharing().rotate(now());
        deliver();
    }

    @Override
    public void setPaused(boolean paused) {
        keyring.setPaused(paused);
    }

    @Override
    public boolean isPaused() {
        return keyring.isPaused();
    }

    @Override
    public List<Answer> ask() {
        List<Answer> answers = ask(query());
        List<Alert> news = alerts.from(answers);
        answerListeners.forEach(listener -> problems.guard(() -> listener.accept(answers)));
        for (Alert alert : news) {
            alertListeners.forEach(listener -> problems.guard(() -> listener.accept(alert)));
        }
        return answers;
    }

    @Override
    public List<Answer> ask(Query query) {
        return asker.ask(query);
    }

    @Override
    public String safetyNumber(Address buddy) {
        Bytes shown =
                service.call(new Request.Lookup(List.of(buddy))).identities().get(buddy);
        if (shown != null && !keyring.trust().see(Map.of(buddy, shown), now()).isEmpty()) {
            deliver();
        }
        return keyring.trust()
                .safetyNumber(buddy)
                .orElseThrow(() -> VicinoException.invalid(buddy + " has not published a usable public key."));
    }

    @Override
    public void verify(Address buddy, String safetyNumber) {
        safetyNumber(buddy);
        keyring.trust().accept(buddy, safetyNumber, now());
        inbox.markStale();
        deliver();
    }

    @Override
    public void deleteFromServer() {
        service.ensureReady();
        keyring.sharing().revoke(shares().stream().map(Share::buddy).toList(), now());
        service.farewell(new Request.Forget());
        close();
    }

    @Override
    public void onAlert(Consumer<Alert> listener) {
        alertListeners.add(listener);
    }

    @Override
    public void onAnswers(Consumer<List<Answer>> listener) {
        answerListeners.add(listener);
    }

    @Override
    public void onProblem(Consumer<VicinoException> listener) {
        problems.listen(listener);
    }

    @Override
    public Interval interval() {
        return service.clock().interval();
    }

    @Override
    public Instant nextDue() {
        return schedule.nextDue();
    }

    @Override
    public void runDue() {
        schedule.runDue();
    }

    @Override
    public void close() {
        problems.silence();
        schedule.close();
        service.close();
        onClose.accept(this);
    }

    private void deliver() {
        try {
            outbox.deliver();
        } catch (VicinoException e) {
            throw new VicinoException(
                    e.kind(), e.getMessage() + " Your change is saved, and a running client will deliver it.", e);
        }
    }

    private Moment now() {
        return service.clock().moment();
    }
}
