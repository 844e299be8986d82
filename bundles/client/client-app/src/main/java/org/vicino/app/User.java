package org.vicino.app;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Outlook;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Semantics;
import org.vicino.api.location.TrackPoint;
import org.vicino.app.chat.Conversations;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.choices.Choices;
import org.vicino.app.choices.Zone;
import org.vicino.app.dialogue.Words;
import org.vicino.app.sharing.Disclosure;
import org.vicino.app.sharing.Regions;
import org.vicino.app.sharing.Sharing;
import org.vicino.app.sharing.Zones;
import org.vicino.app.status.Answers;
import org.vicino.app.status.Areas;
import org.vicino.app.status.ContactList;
import org.vicino.app.status.Exposures;
import org.vicino.app.status.Status;
import org.vicino.app.status.Summary;
import org.vicino.app.threads.Daemons;

/** A signed-in user: her session, with her choices applied to it. Any thread may use it. */
public final class User {
    private final App app;
    private final Session session;
    private final Setup setup;
    private final Clock clock;
    private final Consumer<Event> events;
    private final ChoiceStore choices;
    private final Zones zones;
    private final Sharing sharing;
    private final Answers answers;
    private final Conversations chat;
    private final Problems problems;
    private final Decisions decisions;
    private final AtomicReference<List<Address>> requests = new AtomicReference<>(List.of());

    /** One request runs and one waits, so that a run of clicks does not use up the server's limit of tests. */
    private final ThreadPoolExecutor asking = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(1),
            Daemons.named("vicino-app-checks"),
            new ThreadPoolExecutor.DiscardPolicy());

    User(App app, Session session, Setup setup, Consumer<Event> events) {
        this.app = app;
        this.session = session;
        this.setup = setup;
        this.clock = setup.options().clock();
        this.events = events;
        choices = new ChoiceStore(app.home(), session.choices(), session::setChoices);
        // Only a stranger can be declined. The page of 0.2.0 also marked those whom the user had stopped sharing with.
        session.standings().keySet().stream()
                .filter(choices.get().declined()::contains)
                .forEach(known -> choices.change(old -> old.withDeclined(known, false)));
        session.setQuery(setup.query().apply(choices.get().query()));
        zones = new Zones(session, choices, app.vicino());
        sharing = new Sharing(session, choices, zones, clock);
        answers = new Answers(session, choices, setup.options().audience());
        chat = new Conversations(clock);
        problems = new Problems(events);
        decisions = new Decisions(this, choices, sharing, answers);
    }

    /** No listener may talk to the server, which would learn when an answer or an alert was ready. */
    void begin() {
        session.onProblem(problems::hear);
        session.onRecovery(problems::recovered);
        session.onRequests(listed -> reviewRequests());
        session.onAnswers(latest -> {
            answers.hear(latest);
            events.accept(new Event.Answered(answers()));
        });
        session.onAlert(alert -> {
            if (answers.isWanted(alert.buddy())) {
                events.accept(new Event.Alerted(alert));
            }
        });
        choices.unread().ifPresent(problems::hear);
        // A list may have come before its listener did.
        reviewRequests();
        if (setup.online()) {
            chat.goOnline(
                    session, app.home(), message -> events.accept(new Event.Messaged(message.from(), message.time())));
        }
        // Starting is the user's word to ask.
        askSoon();
    }

    void end() {
        asking.shutdown();
    }

    /** For what the account's choices have no bearing on, such as the invitation and the catalogue. */
    public Session session() {
        return session;
    }

    public Decisions decisions() {
        return decisions;
    }

    public Zones zones() {
        return zones;
    }

    public Regions regions() {
        return new Regions(session, app.vicino());
    }

    public Conversations chat() {
        return chat;
    }

    public void moveTo(TrackPoint point, Status.Source source) {
        app.places().moveTo(session, point, source);
    }

    /** For a receiver or a phone, whose fixes have a time of their own. */
    public void moveTo(Fix fix) {
        app.places().moveTo(session, fix, Status.Source.DEVICE);
    }

    /** Those of the answers that the user has not declined. It sends nothing, and so may follow the logout. */
    public List<Answer> wanted(List<Answer> all) {
        return all.stream()
                .filter(answer -> !choices.get().declined().contains(answer.buddy()))
                .toList();
    }

    /** Whether the user wants to hear of this buddy at all. */
    public boolean follows(Address buddy) {
        return answers.isWanted(buddy);
    }

    /** The latest answers. One that is too old to count is unknown. */
    public List<Answer> answers() {
        return answers.at(clock.instant());
    }

    public void setQuery(double threshold, Semantics semantics) {
        changeQuery(old -> new Query(threshold, semantics, old.buddyThresholds()));
    }

    /** With no metres, they get the threshold of everyone else. */
    public void setThreshold(Address buddy, Optional<Double> metres) {
        changeQuery(
                old -> new Query(old.threshold(), old.semantics(), Choices.with(old.buddyThresholds(), buddy, metres)));
    }

    /** Like all reading here, it sends nothing and shares no lock with what does. */
    public Summary summary() {
        return exposures(buddy -> "").summary();
    }

    public Status status() {
        // Only a session that is online has the roster at hand. Any other would fetch it to say whom the user meant.
        Exposures exposures =
                exposures(chat.isOnline() ? session::whyWaiting : buddy -> "Vicino is waiting for their public key.");
        ContactList list =
                new ContactList(session, choices.get(), exposures, answers(), chat.roster(), chat.summaries());
        Optional<Outlook> outlook = Optional.of(session.outlook()).filter(any -> isRunning());
        Query query = session.query();
        return new Status(
                session.user(),
                exposures.summary(),
                session.isPaused(),
                session.pausedUntil().filter(any -> session.isPaused()),
                outlook.map(any -> session.interval().length().toSeconds()),
                outlook.map(Outlook::nextUpdate),
                outlook.map(Outlook::nextRequest),
                app.places().of(session),
                query.threshold(),
                query.semantics(),
                groups().values().stream().map(this::group).toList(),
                zones.list(),
                list.contacts(),
                list.declined(),
                list.blocked(),
                problems.outage().map(VicinoException::getMessage));
    }

    /** The user's own granule in one of her groups, which the status names by that key. */
    public Optional<Area> ownArea(String key) {
        return groups().values().stream()
                .flatMap(share -> disclosure(share).stream())
                .flatMap(known -> Areas.around(session.position(), known.granularity()).stream())
                .filter(area -> Areas.keyOf(area).equals(key))
                .findFirst();
    }

    Exposures exposures(Function<Address, String> whyWaiting) {
        return new Exposures(session, isRunning(), problems.outage().isPresent(), clock.instant(), whyWaiting);
    }

    /** A change of what near means is the user's word to ask again. A move never is. */
    void askSoon() {
        if (isRunning()) {
            asking.execute(() -> {
                try {
                    session.ask();
                } catch (VicinoException e) {
                    // An outage is told by the schedule, which also tells its end.
                    if (!e.isOutage() && !asking.isShutdown()) {
                        problems.hear(e);
                    }
                }
            });
        }
    }

    void reviewRequests() {
        List<Address> all = session.requests().stream()
                .filter(stranger -> !choices.get().declined().contains(stranger))
                .toList();
        List<Address> before = Objects.requireNonNull(requests.getAndSet(all));
        if (!all.equals(before)) {
            events.accept(new Event.Requested(
                    all, all.stream().filter(each -> !before.contains(each)).toList()));
        }
    }

    private boolean isRunning() {
        return setup.options().isAutomatic();
    }

    private void changeQuery(UnaryOperator<Query> change) {
        choices.change(old -> old.withQuery(change.apply(old.query())));
        session.setQuery(change.apply(session.query()));
        askSoon();
    }

    /** One member of each. */
    private Map<String, Share> groups() {
        Map<String, Share> groups = new TreeMap<>();
        session.shares().forEach(share -> groups.put(share.group(), share));
        return groups;
    }

    private Status.Group group(Share share) {
        String spec = share.terms().granularity();
        Optional<Disclosure> known = disclosure(share);
        return new Status.Group(
                share.group(),
                share.terms().mode(),
                spec,
                zones.withoutZones(spec),
                known.map(Disclosure::text)
                        .orElse("They see you as unknown, since no bundle provides " + Words.regions(spec) + "."),
                share.terms().reach().map(Status.Distances::of),
                known.flatMap(Disclosure::limit),
                known.stream()
                        .flatMap(found -> found.exposed().stream())
                        .map(Zone::name)
                        .toList(),
                known.flatMap(found -> Areas.around(session.position(), found.granularity()))
                        .map(Areas::keyOf));
    }

    private Optional<Disclosure> disclosure(Share share) {
        try {
            return Optional.of(sharing.disclosure(share));
        } catch (VicinoException missingBundle) {
            return Optional.empty();
        }
    }
}
