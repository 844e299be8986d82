package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.App;
import org.vicino.app.Event;
import org.vicino.app.Setup;
import org.vicino.app.User;
import org.vicino.app.account.AccountFile;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Question;
import org.vicino.app.dialogue.Report;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.sharing.Wish;
import org.vicino.app.status.Contact;

/** Alice uses the app, as every host does, on the virtual clock. Bob stands near her. */
abstract class InApp extends InWorld {
    static final Consent YES = question -> true;
    static final Consent NO = question -> false;

    final List<Event> events = new CopyOnWriteArrayList<>();
    User alice;
    Session bob;

    @BeforeEach
    void signIn() {
        events.clear();
        bob = world.join("bob", CLOSE);
        alice = attend(world.join("alice", HERE, world.options().withAudience(Audience.ACCEPTED)), world.home("alice"));
    }

    /** The crowd runs the session's schedule, so the app takes it for a running one. */
    User attend(Session session, Path home) {
        App app = app(home);
        app.listen(events::add);
        return app.adopt(session, saved -> saved);
    }

    App app(Path home) {
        return new App(
                home,
                world.sandbox.vicino(),
                world.felix.require(Keyrings.class),
                new AccountFile(home),
                new Setup(
                        Options.defaults().withClock(world.options().clock()).withAudience(Audience.ACCEPTED),
                        false,
                        saved -> saved));
    }

    /** Shares as the words say, which are addresses and settings such as {@code mode=SEEK}. */
    Report share(String words, Consent consent) {
        List<String> all = List.of(words.split(" "));
        Function<String, Optional<String>> value = name -> all.stream()
                .filter(word -> word.startsWith(name + "="))
                .map(word -> word.substring(name.length() + 1))
                .findFirst();
        return alice.decisions()
                .share(
                        new Wish(
                                all.stream().filter(word -> !word.contains("=")).toList(),
                                value.apply("group"),
                                new Wish.Change(
                                        value.apply("mode").map(Mode::valueOf),
                                        Optional.empty(),
                                        Optional.empty(),
                                        Optional.empty(),
                                        value.apply("reach").map(Double::valueOf),
                                        value.apply("tests").map(Integer::valueOf)),
                                value.apply("regions")
                                        .map(spec -> alice.regions().find(spec, note -> {})),
                                value.apply("within").map(Double::valueOf),
                                value.apply("for").map(seconds -> now().plusSeconds(Long.parseLong(seconds)))),
                        consent);
    }

    /** What a change warns of. It must have changed nothing. */
    List<Warning> refused(Consumer<Consent> change) {
        Object before = List.of(alice.session().shares(), alice.zones().list());
        List<Warning> warnings = new ArrayList<>();
        assertThatThrownBy(() -> change.accept(NO))
                .isInstanceOfSatisfying(
                        VicinoException.class,
                        e -> warnings.addAll(
                                e.detail(Question.class).orElseThrow(() -> e).warnings()));
        assertThat(List.of(alice.session().shares(), alice.zones().list())).isEqualTo(before);
        return warnings;
    }

    Optional<Contact> contact(Address address) {
        return alice.status().buddies().stream()
                .filter(contact -> contact.address().equals(address))
                .findFirst();
    }

    Instant now() {
        return world.sandbox.now();
    }
}
