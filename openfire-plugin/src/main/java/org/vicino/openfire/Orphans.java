package org.vicino.openfire;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jivesoftware.openfire.user.DefaultUserProvider;
import org.jivesoftware.openfire.user.UserNotFoundException;
import org.jivesoftware.openfire.user.UserProvider;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

/**
 * Finds the users who have data but no account: it was deleted while the plugin was not running, or they were anonymous
 * sessions, which an earlier release served. A user provider reports an outage as "no such user", which must never cost
 * anyone their data. So this reads Openfire's table of accounts itself, and where accounts are kept elsewhere, as in
 * LDAP, it finds only the anonymous.
 */
record Orphans(DataSource database, String domain) {
    /** Since Openfire 4.8, the name of an anonymous session is a random UUID. */
    private static final Predicate<String> RANDOM_NAME = Pattern.compile(
                    "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}")
            .asMatchPredicate();

    /** In an outage, each look-up may wait for a time-out. */
    private static final int MAX_PROBES = 20;

    List<Address> find(UserProvider provider) {
        try {
            // First, since whoever has registered had an account before.
            List<Address> registered = column("SELECT address FROM ofVicinoUser").stream()
                    .map(Address::new)
                    .filter(user -> user.domain().equals(domain))
                    .toList();
            if (provider.getClass() != DefaultUserProvider.class) {
                return anonymous(registered, provider);
            }
            Set<String> accounts = column("SELECT username FROM ofUser").stream()
                    .map(name -> name.strip().toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
            return registered.stream()
                    .filter(user -> !accounts.contains(user.name()))
                    .toList();
        } catch (SQLException e) {
            throw new VicinoException(Kind.STORAGE, "The database cannot be read: " + e.getMessage(), e);
        }
    }

    /** Believes "no such user" only of a random name, and only if an ordinary user is found before and after it. */
    private static List<Address> anonymous(List<Address> registered, UserProvider provider) {
        List<Address> suspects = registered.stream()
                .filter(user -> RANDOM_NAME.test(user.name()))
                .toList();
        if (suspects.isEmpty()) {
            return List.of();
        }
        Optional<Address> ordinary = registered.stream()
                .filter(user -> !RANDOM_NAME.test(user.name()))
                .limit(MAX_PROBES)
                .filter(user -> knows(provider, user))
                .findFirst();
        if (ordinary.isEmpty()) {
            return List.of();
        }
        return suspects.stream()
                .filter(user -> !knows(provider, user))
                .takeWhile(user -> knows(provider, ordinary.get()))
                .toList();
    }

    private static boolean knows(UserProvider provider, Address user) {
        try {
            provider.loadUser(user.name());
            return true;
        } catch (UserNotFoundException e) {
            return false;
        }
    }

    private Set<String> column(String query) throws SQLException {
        Set<String> values = new HashSet<>();
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
