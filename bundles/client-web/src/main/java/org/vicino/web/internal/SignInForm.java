package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Query;
import org.vicino.api.web.WebClient;
import org.vicino.web.internal.data.Form;

/** Reads the sign-in form. */
final class SignInForm {
    private static final int XMPP_PORT = 5222;
    private static final Pattern FINGERPRINT = Pattern.compile("(?<=fingerprint )\\p{XDigit}{64}");

    private SignInForm() {}

    static WebClient.Login read(Form form, Path home, Query query) {
        Address address = Address.of(form.text("address"));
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
