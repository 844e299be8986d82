package org.vicino.cli;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.web.WebClient;

/** Does for the page's sign-in form what {@code vicino login} does. */
final class PageSignIn {
    private PageSignIn() {}

    static Session connect(Vicino vicino, Home home, WebClient.Login login, Options options) {
        Account account = login.account();
        Session session = vicino.connect(account, login.replaceKeys() ? options.withKeysReplaced() : options);
        try {
            new Profile(
                            session.user(),
                            login.savePassword() ? Optional.of(account.password()) : Optional.empty(),
                            account.server().map(PageSignIn::text),
                            account.pin().map(Bytes::hex),
                            account.service(),
                            false)
                    .save(home);
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    private static String text(InetSocketAddress server) {
        String host = server.getHostString();
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + server.getPort();
    }
}
