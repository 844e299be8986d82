package org.vicino.naive;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.BiConsumer;
import javax.sql.DataSource;
import org.vicino.api.Address;
import org.vicino.api.geo.Position;

/** Each user's exact position and who may ask about it, in two tables of HSQLDB. */
final class Positions {
    private static final double METRES_PER_DEGREE = 111_195;

    private final DataSource database;

    Positions(DataSource database) throws SQLException {
        this.database = database;
        change("CREATE TABLE IF NOT EXISTS naivePosition (owner VARCHAR(255) PRIMARY KEY, lat DOUBLE, lon DOUBLE)");
        change("CREATE TABLE IF NOT EXISTS naiveGrant"
                + " (buddy VARCHAR(255), owner VARCHAR(255), PRIMARY KEY (buddy, owner))");
    }

    void allow(Address owner, Address buddy) throws SQLException {
        change("INSERT INTO naiveGrant VALUES (?, ?)", buddy.text(), owner.text());
    }

    void put(Address owner, Position position) throws SQLException {
        change("DELETE FROM naivePosition WHERE owner = ?", owner.text());
        change("INSERT INTO naivePosition VALUES (?, ?, ?)", owner.text(), position.latitude(), position.longitude());
    }

    /** Says of each buddy whether they are near, from one query. Over a city, the Earth is flat enough. */
    void compare(Address asker, Position centre, double threshold, BiConsumer<String, Boolean> answers)
            throws SQLException {
        double narrowing = Math.cos(Math.toRadians(centre.latitude()));
        double reach = threshold / METRES_PER_DEGREE;
        try (Connection connection = database.getConnection();
                PreparedStatement query = connection.prepareStatement("SELECT p.owner, p.lat, p.lon FROM naiveGrant g"
                        + " JOIN naivePosition p ON p.owner = g.owner WHERE g.buddy = ?")) {
            query.setString(1, asker.text());
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    double north = rows.getDouble(2) - centre.latitude();
                    double east = (rows.getDouble(3) - centre.longitude()) * narrowing;
                    answers.accept(rows.getString(1), north * north + east * east <= reach * reach);
                }
            }
        }
    }

    private void change(String sql, Object... values) throws SQLException {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
