package org.vicino.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.app.account.Destination;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Question;
import org.vicino.app.dialogue.Warning;

class DestinationTest {
    private static final String OLD = "11".repeat(32);
    private static final String NEW = "22".repeat(32);

    private final List<Warning> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                // saved pin, or "-" for no saved account | link | the one warning | what it names
                "OLD | a.test?vicino;service=vicino.else.test | CHANGES_SERVICE | vicino.else.test, in place of vicino.a.test",
                "OLD | b.test?vicino                          | CHANGES_SERVICE | vicino.b.test",
                "OLD | a.test?vicino;pin=NEW                  | CHANGES_PIN     | 2222222222222222… in place of 1111",
                "''  | a.test?vicino;pin=NEW                  | CHANGES_PIN     | turns off the usual checks",
                "OLD | a.test?vicino;host=h.test              | FOLLOWS_LINK    | h.test:5222, which will get your password",
                "-   | a.test?vicino;pin=NEW                  | FOLLOWS_LINK    | turns off the usual checks",
                "-   | a.test?vicino;service=vicino.else.test | FOLLOWS_LINK    | vicino.else.test"
            })
    void eachChangeThatALinkBringsIsNamedAndNeedsConsent(String pin, String link, Warning.Kind kind, String named) {
        Optional<SavedAccount> saved = pin.equals("-") ? Optional.empty() : saved(pin.replace("OLD", OLD));
        Destination destination = by(link.replace("NEW", NEW), Optional.empty());

        assertThatThrownBy(() -> destination.resolve(saved, Path.of(""), question -> false))
                .isInstanceOfSatisfying(
                        VicinoException.class,
                        e -> warnings.addAll(
                                e.detail(Question.class).orElseThrow().warnings()));

        assertThat(warnings).singleElement().satisfies(warning -> {
            assertThat(warning.kind()).isEqualTo(kind);
            assertThat(warning.text()).contains(named);
            assertThat(warning.needsAnswer()).isEqualTo(kind != Warning.Kind.FOLLOWS_LINK);
        });
    }

    @Test
    void whatIsLeftOutStaysAndWhatIsTypedOutranksTheLinkUnasked() {
        assertThat(resolve(by("a.test?vicino;service=vicino.a.test;pin=" + OLD, Optional.empty()))
                        .pin())
                .contains(OLD);
        assertThat(resolve(by("a.test?vicino", Optional.empty())).pin()).contains(OLD);
        assertThat(resolve(by("a.test?vicino;pin=" + NEW, Optional.of(OLD))).pin())
                .contains(OLD);
        assertThat(resolve(by("a.test?vicino", Optional.of("none"))).pin()).isEmpty();
    }

    @Test
    void anAnswerCountsForItsOwnQuestionAlone() {
        List<String> tokens = new ArrayList<>();
        by("a.test?vicino;pin=" + NEW, Optional.empty())
                .resolve(saved(OLD), Path.of(""), question -> tokens.add(question.token()));
        Consent given = Consent.to(Optional.of(tokens.get(0)));

        assertThat(by("a.test?vicino;pin=" + NEW, Optional.empty())
                        .resolve(saved(OLD), Path.of(""), given)
                        .pin())
                .contains(NEW);
        assertThatThrownBy(() -> by("a.test?vicino;service=x.test;pin=" + NEW, Optional.empty())
                        .resolve(saved(OLD), Path.of(""), given))
                .hasMessageContaining("Nothing was changed");
    }

    private static SavedAccount resolve(Destination destination) {
        return destination.resolve(saved(OLD), Path.of(""), question -> false);
    }

    private static Destination by(String link, Optional<String> pin) {
        return new Destination(
                Optional.of("ann@a.test"),
                Optional.of(Invitation.parse("xmpp:" + link)),
                Optional.empty(),
                pin,
                Optional.empty(),
                Optional.empty());
    }

    private static Optional<SavedAccount> saved(String pin) {
        return Optional.of(new SavedAccount(
                Address.of("ann@a.test"),
                Optional.empty(),
                Optional.empty(),
                Optional.of(pin).filter(text -> !text.isEmpty()),
                Optional.empty(),
                false));
    }
}
