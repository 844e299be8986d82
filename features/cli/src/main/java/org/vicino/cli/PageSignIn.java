package org.vicino.cli;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;

/** Does for the page's form what {@code vicino login} does, and undoes it when the user signs out. */
record PageSignIn(Home home, BiFunction<WebClient.Login, Profile, Session> open, Consumer<Session> close)
        implements WebClient.SignIn {
    @Override
    public Session signIn(WebClient.Login login) {
        Profile profile = Profile.of(
                login.account(),
                login.savePassword(),
                Profile.find(home).filter(Profile::weakAllowed).isPresent());
        Session session = open.apply(login, profile);
        try {
            profile.signedInAs(session.user()).save(home);
            return session;
        } catch (RuntimeException e) {
            close.accept(session);
            throw e;
        }
    }

    @Override
    public void signOut(Session session) {
        try {
            Profile.load(home).withoutPassword().save(home);
            TypedPosition.delete(home);
        } finally {
            close.accept(session);
        }
    }

    @Override
    public Optional<Account> lastAccount() {
        return Profile.find(home).map(profile -> profile.account(home, Secret.utf8("")));
    }
}
