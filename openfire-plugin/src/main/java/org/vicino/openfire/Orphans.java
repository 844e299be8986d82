package org.vicino.openfire;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jivesoftware.openfire.user.DefaultUserProvider;
import org.jivesoftware.openfire.user.UserManager;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

/**
 * Finds the users whose accounts were deleted while the plugin was not running. It reads Openfire's table of accounts
 * itself: a user provider reports an outage as "no such user", which must never cost anyone their data. So it finds
 * none where accounts are kept elsewhere, as in LDAP.
 */
record Orphans(DataSource database, String domain) {
    List<Address> find() {
        if (UserManager.getUserProvider().getClass() != DefaultUserProvider.class) {
            return List.of();
        }
        try (Connection connection = database.getConnection()) {
            // In this order, since whoever has registered had an account before.
            Set<String> registered = column(connection, "SELECT address FROM ofVicinoUser");
            Set<String> accounts = column(connection, "SELECT username FROM ofUser").stream()
                    .map(name -> name.strip().toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
            return registered.stream()
                    .map(Address::new)
                    .filter(user -> user.domain().equals(domain) && !accounts.contains(user.name()))
                    .toList();
        } catch (SQLException e) {
            throw new VicinoException(Kind.STORAGE, "The database cannot be read: " + e.getMessage(), e);
        }
    }

    private static Set<String> column(Connection connection, String query) throws SQLException {
        Set<String> values = new HashSet<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
