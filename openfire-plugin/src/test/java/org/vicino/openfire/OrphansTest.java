package org.vicino.openfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.hsqldb.jdbc.JDBCDataSource;
import org.jivesoftware.openfire.user.DefaultUserProvider;
import org.jivesoftware.openfire.user.User;
import org.jivesoftware.openfire.user.UserNotFoundException;
import org.jivesoftware.openfire.user.UserProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;

class OrphansTest {
    private static final String ANONYMOUS = "0b7e5c1a-3f52-4d09-9c41-7a6de2f08b13";
    private static final String EMPLOYEE = "e4a1d6f0-88c3-4b7e-a2d5-19f3c07b6e42";

    private final JDBCDataSource database = new JDBCDataSource();

    @BeforeEach
    void register() throws SQLException {
        database.setUrl("jdbc:hsqldb:mem:" + UUID.randomUUID());
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE TABLE ofUser (username VARCHAR(64))");
            sql.execute("CREATE TABLE ofVicinoUser (address VARCHAR(255))");
            sql.execute("INSERT INTO ofUser VALUES ('ann'), ('" + EMPLOYEE + "')");
            for (String name : List.of("ann", "deleted", ANONYMOUS, EMPLOYEE)) {
                sql.execute("INSERT INTO ofVicinoUser VALUES ('" + name + "@a.test'), ('" + name + "@other.test')");
            }
        }
    }

    @Test
    void withOpenfiresOwnAccountsAllLocalUsersWithoutOneAreFound() {
        assertThat(find(new DefaultUserProvider())).containsExactlyInAnyOrder("deleted@a.test", ANONYMOUS + "@a.test");
    }

    @Test
    void withADirectoryOnlyTheAnonymousAreFound() {
        assertThat(find(directory(Integer.MAX_VALUE))).containsExactly(ANONYMOUS + "@a.test");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aDirectoryThatIsDownOrGoesDownCostsNobodyTheirData(int usersFoundBeforeTheOutage) {
        assertThat(find(directory(usersFoundBeforeTheOutage))).isEmpty();
    }

    private List<String> find(UserProvider provider) {
        return new Orphans(database, "a.test")
                .find(provider).stream().map(Address::text).toList();
    }

    private static UserProvider directory(int usersFoundBeforeTheOutage) {
        return new DefaultUserProvider() {
            private int found;

            @Override
            public User loadUser(String name) throws UserNotFoundException {
                if (!List.of("ann", EMPLOYEE).contains(name) || ++found > usersFoundBeforeTheOutage) {
                    throw new UserNotFoundException();
                }
                return new User();
            }
        };
    }
}
