package org.vicino.web.internal;

import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;
import org.vicino.app.App;
import org.vicino.app.Pages;
import org.vicino.app.account.SavedAccount;

/** The page of a program that uses {@link WebClient}, and so opens, closes and remembers its sessions by itself. */
record ProgramPage(App app, Pages.Page page) implements WebClient.Page {
    /** The program's last account, which only the program changes. */
    record Accounts(WebClient.SignIn program) implements SavedAccount.Store {
        @Override
        public Optional<SavedAccount> read() {
            return program.lastAccount().map(account -> SavedAccount.of(account, false));
        }

        @Override
        public void write(SavedAccount account) {}

        @Override
        public void delete() {}
    }

    record Door(App app, WebClient.SignIn program) implements PageModel.Entrance {
        @Override
        public synchronized void signIn(SavedAccount account, App.Credentials given) {
            app.checkSignedOut();
            adopt(
                    app,
                    program.signIn(new WebClient.Login(
                            given.of(account, app.home()),
                            app.looseQuery(),
                            given.savePassword(),
                            given.replaceKeys())));
        }

        @Override
        public void signOut() {
            Session session = app.signedIn().session();
            app.close();
            program.signOut(session);
        }
    }

    @Override
    public URI link() {
        return page.link();
    }

    @Override
    public Query savedQuery() {
        return app.user().map(user -> user.session().query()).orElseGet(app::looseQuery);
    }

    @Override
    public void show(Session session) {
        adopt(app, session);
    }

    @Override
    public void askAgain(VicinoException why) {
        app.stop(why);
    }

    @Override
    public void close() {
        page.close();
        app.close();
    }

    /** The account's query is in its key file. Each part of it holds unless the program has given the session another. */
    private static void adopt(App app, Session session) {
        Query given = session.query();
        app.adopt(
                session,
                saved -> new Query(
                        choose(Query::threshold, given, saved),
                        choose(Query::semantics, given, saved),
                        choose(Query::buddyThresholds, given, saved)));
    }

    private static <T> T choose(Function<Query, T> part, Query given, Query saved) {
        return part.apply(part.apply(given).equals(part.apply(Query.DEFAULT)) ? saved : given);
    }
}
