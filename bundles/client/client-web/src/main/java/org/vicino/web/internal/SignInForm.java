package org.vicino.web.internal;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Query;
import org.vicino.api.web.WebClient;
import org.vicino.web.internal.data.Form;

/** Reads the sign-in form. */
final class SignInForm {
    private static final int XMPP_PORT = 5222;
    private static final Pattern FINGERPRINT = Pattern.compile("(?<=fingerprint )\\p{XDigit}{64}");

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
            Optional<String> pin,
            Optional<String> service) {
        static Known of(Invitation link) {
            return of(link, link.inviter().map(Invitation.Inviter::address));
        }

        static Known of(Account account) {
            return of(
                    new Invitation(
                            account.address().domain(),
                            Optional.empty(),
                            account.server(),
                            account.pin(),
                            account.service()),
                    Optional.of(account.address()));
        }

        private static Known of(Invitation way, Optional<Address> address) {
            return new Known(
                    way.domain(),
                    address,
                    way.server().map(InetSocketAddress::getHostString),
                    way.server().map(InetSocketAddress::getPort),
                    way.pin().map(Bytes::hex),
                    way.service());
        }
    }

    static WebClient.Login read(Form form, Path home, Query query) {
        Optional<Invitation> link = form.optional("link").map(Invitation::parse);
        String typed = form.text("address");
        Address address = Address.of(
                link.isPresent() && !typed.contains("@")
                        ? typed + "@" + link.get().domain()
                        : typed);
        Secret password = Secret.utf8(form.exact("password").orElseThrow(() -> Form.missing("password")));
        Account account = Account.of(address, password, home);
        if (form.optional("host").or(() -> form.optional("port")).isPresent()) {
            account = account.withServer(form.optional("host").orElse(address.domain()), form.port(1, XMPP_PORT));
        }
        account = form.optional("pin").map(account::withPin).orElse(account);
        account = form.optional("service").map(account::withService).orElse(account);
        account = form.exact("passphrase")
                .map(Secret::utf8)
                .map(account::withPassphrase)
                .orElse(account);
        account = link.isPresent() ? link.get().fillIn(account) : account;
        return new WebClient.Login(account, query, form.flag("savePassword"), form.flag("replaceKeys"));
    }

    /** The fingerprint of a certificate that was refused, which the user may choose to pin. */
    static Optional<String> fingerprint(VicinoException failure) {
        return failure.kind() == VicinoException.Kind.UNTRUSTED
                ? FINGERPRINT
                        .matcher(failure.getMessage())
                        .results()
                        .map(MatchResult::group)
                        .reduce((one, later) -> later)
                : Optional.empty();
    }
}
