package org.vicino.web.internal;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;
import org.vicino.app.App;
import org.vicino.app.account.Destination;
import org.vicino.app.account.SavedAccount;
import org.vicino.web.internal.data.Form;

/** Reads the sign-in form. */
final class SignInForm {
    private static final int XMPP_PORT = 5222;

    private SignInForm() {}

    /**
     * What a link or an earlier sign-in tells the form.
     *
     * @param address of the user, or in a link of the inviter
     */
    record Known(
            String domain,
            Optional<Address> address,
            Optional<String> host,
            Optional<Integer> port,
            Optional<String> service) {
        static Known of(Invitation link) {
            return of(link.domain(), link.inviter().map(Invitation.Inviter::address), link.server(), link.service());
        }

        static Known of(Account last) {
            return of(last.address().domain(), Optional.of(last.address()), last.server(), last.service());
        }

        private static Known of(
                String domain,
                Optional<Address> address,
                Optional<InetSocketAddress> server,
                Optional<String> service) {
            return new Known(
                    domain,
                    address,
                    server.map(InetSocketAddress::getHostString),
                    server.map(InetSocketAddress::getPort),
                    service);
        }
    }

    /** The value {@code none} drops a host or a service that was saved. */
    static Destination destination(Form form) {
        Optional<Invitation> link = form.optional("link").map(Invitation::parse);
        String address = form.text("address");
        String domain = address.contains("@")
                ? Address.of(address).domain()
                : link.map(Invitation::domain).orElse("");
        return new Destination(
                Optional.of(address),
                link,
                form.optional("port").isEmpty()
                        ? form.optional("host")
                                .map(host -> host.equals("none") ? host : SavedAccount.server(host, XMPP_PORT))
                        : Optional.of(
                                SavedAccount.server(form.optional("host").orElse(domain), form.port(1, XMPP_PORT))),
                form.optional("pin"),
                form.optional("service"),
                Optional.empty());
    }

    static App.Credentials credentials(Form form) {
        return new App.Credentials(
                Secret.utf8(form.exact("password").orElseThrow(() -> Form.missing("password"))),
                form.flag("savePassword"),
                form.exact("passphrase").map(Secret::utf8),
                form.flag("replaceKeys"));
    }
}
