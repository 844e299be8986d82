package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Daemons;
import org.vicino.web.internal.outline.Outliner;

/** A signed-in user's session behind the page: it hears what the session tells, and has the state to show. */
final class PageSession implements AutoCloseable {
    private final Session session;
    private final Settings settings;
    private final News news;
    private final ChatLog log;
    private final Chat chat;
    private final Companion companion;
    private final MapActions map;
    private final PrivateZones zones;
    private final Actions actions;

    /** One job runs and one waits, so that a run of clicks does not use up the server's limit of tests. */
    private final ThreadPoolExecutor background = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(1),
            Daemons.named("vicino-page-requests"),
            new ThreadPoolExecutor.DiscardPolicy());

    /** Reads the home before it goes online, so that no message is taken that could not be kept. */
    PageSession(
            Session session,
            Path home,
            Settings settings,
            Services services,
            Changes changes,
            Companion.Factory companions) {
        this.session = session;
        this.settings = settings;
        this.news = new News(services.clock(), changes);
        this.log = new ChatLog(home);
        Outliner outliner = new Outliner();
        Shapes shapes = new Shapes(outliner);

        MapFiles files = new MapFiles(home, services.vicino());
        this.zones = new PrivateZones(home, files);
        Granularities granularities = new Granularities(session, files, zones);
        this.map = new MapActions(session, services, granularities, settings, news, shapes);

        // No listener may talk to the server, which would learn when an answer or an alert was ready.
        session.onProblem(news::hear);
        session.onRecovery(news::recovered);
        session.onRequests(requests -> changes.announce());
        session.onAnswers(shapes::hear);
        session.onAnswers(news::hear);
        session.onAlert(news::hear);

        session.onAnswers(this::doubtChangedKeys);
        this.companion = companions.attend(session, outliner);
        this.chat = session.goOnline(message -> {
            if (!isBlocked(message.from())) {
                log.add(message.from(), false, message.time(), message.text());
                changes.announce();
                companion.hear(message);
            }
        });
        SharingActions sharing = new SharingActions(session, chat, settings, granularities, services.clock());
        ChatActions messages = new ChatActions(chat, log, sharing::buddy, services.clock());
        this.actions =
                new Actions(session, sharing, map, zones, messages, companion, news, () -> inBackground(session::ask));
        companion.begin();
        inBackground(() -> {
            session.ask();
            sharing.recheckVerified();
        });
    }

    State state() {
        List<Share> shares = session.shares();
        Query query = session.query();
        Buddies buddies = new Buddies(
                Buddies.by(shares, Share::buddy),
                session.standings(),
                Set.copyOf(session.requests()),
                Buddies.by(news.answers(), Answer::buddy),
                Buddies.by(chat.contacts(), Chat.Contact::address),
                log.summaries(),
                settings.get(),
                query,
                session::whyWaiting);
        return new State(
                session.user(),
                session.isPaused(),
                session.interval().length().toSeconds(),
                session.position().map(State.Place::of),
                session.outlook(),
                query.threshold(),
                query.semantics(),
                State.Group.of(shares, session),
                zones.list(),
                zones.groupsWithout(shares),
                buddies.list(),
                buddies.blocked(),
                news.items(),
                news.seen(),
                news.outage(),
                map.streets(),
                companion.status());
    }

    Optional<Function<Form, Object>> action(String name) {
        return actions.find(name);
    }

    Session session() {
        return session;
    }

    MapActions map() {
        return map;
    }

    @Override
    public void close() {
        background.shutdown();
        companion.close();
    }

    private boolean isBlocked(Address address) {
        return session.standings().get(address) == Standing.BLOCKED;
    }

    private void doubtChangedKeys(List<Answer> answers) {
        answers.stream()
                .filter(answer -> answer.doubt().map(Doubt::reason).equals(Optional.of(Doubt.Reason.KEY_CHANGED)))
                .forEach(answer -> settings.setVerified(answer.buddy(), Optional.empty()));
    }

    private void inBackground(Runnable job) {
        background.execute(() -> {
            try {
                job.run();
            } catch (VicinoException e) {
                // An outage is told by the schedule, which also tells its end.
                if (!e.isOutage()) {
                    news.hear(e);
                }
            }
        });
    }
}
