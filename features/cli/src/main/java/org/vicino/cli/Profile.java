package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;

/**
 * What {@code vicino login} remembers.
 *
 * @param server a host, with or without a port
 */
record Profile(
        Address address,
        Optional<Secret> password,
        Optional<String> server,
        Optional<String> pin,
        Optional<String> service,
        boolean weakAllowed) {
    private static final String FILE = "account";
    private static final Pattern SERVER = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\s/]+))(?::(\\d{1,5}))?");
    private static final int XMPP_PORT = 5222;

    static Optional<Profile> find(Home home) {
        return home.read(FILE).map(values -> {
            Function<String, Optional<String>> value = name -> Optional.ofNullable(values.getProperty(name));
            return new Profile(
                    Address.of(value.apply("address").orElseThrow(() -> home.damaged(FILE, "it has no address"))),
                    value.apply("password").map(Secret::utf8),
                    value.apply("server").map(String::strip),
                    value.apply("pin"),
                    value.apply("service").map(String::strip),
                    Boolean.parseBoolean(value.apply("allow-weak").orElse("").strip()));
        });
    }

    static Profile load(Home home) {
        return find(home)
                .orElseThrow(() -> VicinoException.invalid("You are not logged in (" + home.folder()
                        + " has no account). Run 'vicino login NAME@DOMAIN' first."));
    }

    static Profile of(Account account, boolean savePassword, boolean weakAllowed) {
        return new Profile(
                account.address(),
                Optional.of(account.password()).filter(any -> savePassword),
                account.server().map(Profile::text),
                account.pin().map(Bytes::hex),
                account.service(),
                weakAllowed);
    }

    Profile signedInAs(Address user) {
        return new Profile(user, password, server, pin, service, weakAllowed);
    }

    Profile withoutPassword() {
        return new Profile(address, Optional.empty(), server, pin, service, weakAllowed);
    }

    static void delete(Home home) {
        home.delete(FILE);
    }

    void save(Home home) {
        Properties values = new Properties();
        values.setProperty("address", address.text());
        password.ifPresent(secret -> values.setProperty("password", new String(secret.reveal(), UTF_8)));
        server.ifPresent(text -> values.setProperty("server", text));
        pin.ifPresent(text -> values.setProperty("pin", text));
        service.ifPresent(text -> values.setProperty("service", text));
        values.setProperty("allow-weak", "" + weakAllowed);
        home.write(FILE, values);
    }

    Account account(Home home, Secret secret) {
        Account account = Account.of(address, secret, home.folder());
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

    private static String text(InetSocketAddress server) {
        String host = server.getHostString();
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + server.getPort();
    }
}
