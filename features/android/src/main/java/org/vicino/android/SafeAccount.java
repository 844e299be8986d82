package org.vicino.android;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;
import org.vicino.app.account.SavedAccount;

/** The account in the {@link Safe}: one file with the address and a link to the server, and one with the password. */
record SafeAccount(Safe safe, Path home) implements SavedAccount.Store {
    private static final String PASSWORD = "password";
    private static final String ACCOUNT = "account";

    /** It needs no Keystore. */
    boolean hasPassword() {
        return safe.has(PASSWORD);
    }

    @Override
    public Optional<SavedAccount> read() {
        return safe.read(ACCOUNT).map(text -> text.split("\n", 2)).map(lines -> {
            Address user = Address.of(lines[0]);
            Account account =
                    Invitation.parse(lines[1]).fillIn(SavedAccount.of(user).in(home));
            return SavedAccount.of(account, false)
                    .with(user, safe.read(PASSWORD).map(Secret::utf8));
        });
    }

    @Override
    public void write(SavedAccount saved) {
        // The old password goes first, so that it is never left beside another server.
        safe.delete(PASSWORD);
        Account account = saved.in(home);
        Invitation way = new Invitation(
                saved.address().domain(), Optional.empty(), account.server(), account.pin(), account.service());
        safe.write(ACCOUNT, saved.address().text() + "\n" + way.link());
        saved.password().ifPresent(password -> safe.write(PASSWORD, new String(password.reveal(), UTF_8)));
    }

    /** It needs no Keystore, which may be busy. */
    @Override
    public void forgetPassword() {
        safe.delete(PASSWORD);
    }

    @Override
    public void delete() {
        safe.delete(PASSWORD);
        safe.delete(ACCOUNT);
    }
}
