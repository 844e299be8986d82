package org.vicino.api.web;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;

/** Serves one user's page on loopback. Registered as a service by {@code client-web}. */
@ProviderType
public interface WebClient {
    /**
     * Starts to serve. The page asks the user to sign in until it has a session.
     *
     * @param home the account's folder, which keeps the page's settings and messages
     * @param port 0 for any free port; by default the usual one, or any free one if that is taken
     * @throws org.vicino.api.VicinoException if the port is taken, or the page's files in the home are damaged
     */
    Page serve(Path home, OptionalInt port, SignIn signIn);

    /** A page that is being served. Closing it leaves its session open. */
    @ProviderType
    interface Page extends AutoCloseable {
        /** The page's address. It holds the token, so whoever on this machine has it can act as the user. */
        URI link();

        /**
         * What the user last chose as near. That is kept with her keys, so until a session is shown this may be the
         * default. A session that is shown gets her choice for each part of its query that has the default value.
         */
        Query savedQuery();

        /** Shows a session, and takes it {@linkplain Session#goOnline online}. A page has one at a time. */
        void show(Session session);

        /** Lets go of the session, and shows the sign-in form again with this reason. */
        void askAgain(VicinoException why);

        @Override
        void close();
    }

    /** Opens a session with what the user typed on the page, which then shows it. */
    @FunctionalInterface
    interface SignIn {
        /** Signs in, or throws a {@link org.vicino.api.VicinoException} whose message the page shows. */
        Session signIn(Login login);

        /** Ends a session at the user's word, and forgets the password. The page then shows the sign-in form. */
        default void signOut(Session session) {
            session.close();
        }

        /** The account of last time, which fills in the form. Its password is not used. */
        default Optional<Account> lastAccount() {
            return Optional.empty();
        }
    }

    /**
     * The sign-in form.
     *
     * @param query as {@link Page#savedQuery} gives it
     * @param replaceKeys as in {@link org.vicino.api.client.Options#withKeysReplaced}
     */
    record Login(Account account, Query query, boolean savePassword, boolean replaceKeys) {}
}
