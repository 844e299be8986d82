package org.vicino.android;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;

/** The account in the {@link Safe}: one file with the address and a link to the server, and one with the password. */
final class SavedAccount {
    static final String PASSWORD = "password";
    private static final String ACCOUNT = "account";

    private SavedAccount() {}

    /** Its password is empty if the user has signed out. */
    static Optional<Account> read(Safe safe, Path home) {
        return safe.read(ACCOUNT)
                .map(text -> text.split("\n", 2))
                .map(lines -> Invitation.parse(lines[1])
                        .fillIn(Account.of(
                                Address.of(lines[0]),
                                Secret.utf8(safe.read(PASSWORD).orElse("")),
                                home)));
    }

    /** @param user the address as the server spells it */
    static void write(Safe safe, Address user, Account account) {
        write(
                safe,
                user,
                new Invitation(user.domain(), Optional.empty(), account.server(), account.pin(), account.service()));
        safe.write(PASSWORD, new String(account.password().reveal(), UTF_8));
    }

    static void writeAddress(Safe safe, Address user) {
        write(
                safe,
                user,
                new Invitation(user.domain(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty()));
    }

    private static void write(Safe safe, Address user, Invitation way) {
        safe.write(ACCOUNT, user.text() + "\n" + way.link());
    }
}
