package org.vicino.app.account;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;

/**
 * What is remembered of a sign-in.
 *
 * @param server a host, with or without a port
 */
public record SavedAccount(
        Address address,
        Optional<Secret> password,
        Optional<String> server,
        Optional<String> pin,
        Optional<String> service,
        boolean weakAllowed) {
    private static final Pattern SERVER = Pattern.compile("(?:\\[([^\\]]+)\\]|([^:\\s/]+))(?::(\\d{1,5}))?");
    private static final int XMPP_PORT = 5222;

    /** Where a host keeps it. */
    public interface Store {
        Optional<SavedAccount> read();

        void write(SavedAccount account);

        void delete();

        default void forgetPassword() {
            read().ifPresent(account -> write(account.with(account.address(), Optional.empty())));
        }
    }

    /** It has no password. */
    public static SavedAccount of(Account account, boolean weakAllowed) {
        return new SavedAccount(
                account.address(),
                Optional.empty(),
                account.server().map(named -> server(named.getHostString(), named.getPort())),
                account.pin().map(Bytes::hex),
                account.service(),
                weakAllowed);
    }

    public static SavedAccount of(Address address) {
        return new SavedAccount(address, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);
    }

    public SavedAccount with(Address user, Optional<Secret> kept) {
        return new SavedAccount(user, kept, server, pin, service, weakAllowed);
    }

    /** Without a password, its account has an empty one, which is never sent. */
    public Account in(Path home) {
        Account account = Account.of(address, password.orElse(Secret.utf8("")), home);
        if (server.isPresent()) {
            Matcher parts = SERVER.matcher(server.get());
            if (!parts.matches()) {
                throw VicinoException.invalid("'" + server.get() + "' is not a server of the form HOST or HOST:PORT.");
            }
            account = account.withServer(
                    Objects.requireNonNullElse(parts.group(1), parts.group(2)),
                    parts.group(3) == null ? XMPP_PORT : Integer.parseInt(parts.group(3)));
        }
        account = pin.map(account::withPin).orElse(account);
        return service.map(account::withService).orElse(account);
    }

    /** In the form in which it is saved. */
    public static String server(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }
}
