package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Listener;
import org.vicino.web.internal.phone.Phone;

/** A signed-in user's session behind the page: its state, and the actions by name. */
final class Desk implements AutoCloseable {
    private final Session session;
    private final Settings settings;
    private final Services services;
    private final News news;
    private final ChatLog log;
    private final Chat chat;
    private final Phone phone;
    private final MapActions map;
    private final SharingActions sharing;
    private final Shapes shapes = new Shapes();
    private final Map<String, Function<Form, Object>> actions = new HashMap<>();

    /** One job runs and one waits, so that a run of clicks does not use up the server's limit of tests. */
    private final ThreadPoolExecutor background = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(1),
            Listener.daemons("vicino-page-requests"),
            new ThreadPoolExecutor.DiscardPolicy());

    /** Reads the home before it goes online, so that no message is taken that could not be kept. */
    Desk(Session session, Path home, Settings settings, Services services, Changes changes) {
        this.session = session;
        this.settings = settings;
        this.services = services;
        this.news = new News(services.clock(), changes);
        this.log = new ChatLog(home);
        this.phone = new Phone(home, services.clock(), services.locations(), session::moveTo);
        Granularities granularities = new Granularities(session, services.vicino());
        this.map = new MapActions(session, services, granularities, settings, news);

        session.onProblem(news::hear);
        session.onAnswers(news::hear);
        session.onAlert(news::hear);
        session.onAnswers(phone::hear);
        session.onAlert(phone::hear);
        session.onAnswers(this::doubtChangedKeys);
        this.chat = session.goOnline(message -> {
            log.add(message.from(), false, message.time(), message.text());
            changes.announce();
        });
        this.sharing = new SharingActions(session, chat, settings, granularities, services.clock());
        defineActions();
        phone.resume();
        inBackground(() -> {
            session.ask();
            sharing.recheckVerified();
        });
    }

    /** Fails before anyone signs in if a file is unusable. The files are read for good once the home is locked. */
    static void checkFiles(Path home, Services services) {
        new ChatLog(home).summaries();
        new Phone(home, services.clock(), services.locations(), fix -> {}).close();
    }

    State state() {
        List<Share> shares = session.shares();
        Query query = session.query();
        Buddies buddies = new Buddies(
                Buddies.by(shares, Share::buddy),
                Buddies.by(news.answers(), Answer::buddy),
                Buddies.by(chat.contacts(), Chat.Contact::address),
                log.summaries(),
                settings.get(),
                query);
        return new State(
                session.user(),
                session.isPaused(),
                session.interval().length().toSeconds(),
                session.position().map(State.Place::of),
                query.threshold(),
                query.semantics(),
                State.Group.of(shares, session, shapes),
                buddies.list(shapes),
                news.items(),
                news.outage(),
                map.streets(),
                phone.status());
    }

    Optional<Function<Form, Object>> action(String name) {
        return Optional.ofNullable(actions.get(name));
    }

    MapActions map() {
        return map;
    }

    @Override
    public void close() {
        background.shutdown();
        phone.close();
    }

    private void defineActions() {
        // A decision about buddies is the user's word to ask again. A move never is.
        command("share", thenAsk(sharing::share));
        command("revoke", sharing::revoke);
        command("decline", sharing::decline);
        command("group", sharing::changeGroup);
        command("query", thenAsk(sharing::changeQuery));
        command("threshold", thenAsk(sharing::changeThreshold));
        command("verify", thenAsk(sharing::verify));
        command("pause", form -> session.setPaused(form.flag("paused")));
        command("ask", form -> session.ask());
        actions.put("safety-number", sharing::safetyNumber);
        actions.put("catalogue", form -> session.catalogue());

        command("move", map::move);
        command("streets", map::chooseStreets);
        actions.put("preview", map::preview);
        actions.put("granules", map::granules);
        actions.put("shape", form -> shapes.find(form.text("key")));

        command("send", this::send);
        command("read", form -> log.markRead(sharing.buddy(form), (long) form.number("upTo")));
        command("delete-chat", form -> log.delete(sharing.buddy(form)));
        actions.put("messages", form -> log.with(sharing.buddy(form)));

        command(
                "phone-on",
                form -> phone.switchOn(form.text("address"), form.port(0, Phone.USUAL_PORT), form.optional("name")));
        command("phone-off", form -> phone.switchOff());
        command("phone-password", form -> phone.changePassword());
        actions.put("phone-choices", form -> phone.choices());
        actions.put("phone-setup", form -> phone.setup());
    }

    private void command(String name, Consumer<Form> command) {
        actions.put(name, form -> {
            command.accept(form);
            return true;
        });
    }

    private Consumer<Form> thenAsk(Consumer<Form> command) {
        return command.andThen(form -> inBackground(session::ask));
    }

    private void send(Form form) {
        Address buddy = sharing.buddy(form);
        String text = form.text("message");
        chat.send(buddy, text);
        log.add(buddy, true, services.clock().instant(), text);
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
                news.hear(e);
            }
        });
    }
}
