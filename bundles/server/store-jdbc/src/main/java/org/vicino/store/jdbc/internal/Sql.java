package org.vicino.store.jdbc.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Bytes;

/** Prepared statements on one connection, with Vicino's values as parameters. */
final class Sql {
    /** Above the most buddies of a user, so a list takes one statement; below every driver's limit on parameters. */
    static final int MAX_LIST = 2048;

    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    <T> List<T> query(String sql, Row<T> reader, Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, List.of(parameters));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> result = new ArrayList<>();
                while (rows.next()) {
                    result.add(reader.read(rows));
                }
                return result;
            }
        }
    }

    /** Runs a query that ends in {@code IN}, with the addresses as its list. */
    <T> List<T> queryIn(String sql, Collection<Address> list, Row<T> reader, Object... parameters) throws SQLException {
        List<T> result = new ArrayList<>();
        for (List<Address> part : parts(list)) {
            result.addAll(query(sql + placeholders(part), reader, append(parameters, part)));
        }
        return result;
    }

    /** Counts the rows that have each of the addresses in a column. {@code from} ends in a {@code WHERE} clause. */
    Map<Address, Integer> countEach(String from, String column, Collection<Address> list) throws SQLException {
        Map<Address, Integer> counts = new HashMap<>();
        for (List<Address> part : parts(list)) {
            String sql = "SELECT " + column + ", COUNT(*) FROM " + from + " AND " + column + " IN" + placeholders(part)
                    + " GROUP BY " + column;
            query(sql, row -> Map.entry(address(row), row.getInt(2)), part.toArray())
                    .forEach(count -> counts.put(count.getKey(), count.getValue()));
        }
        return counts;
    }

    int update(String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, List.of(parameters));
            return statement.executeUpdate();
        }
    }

    /** Returns false if a row has that key already. */
    boolean insertUnlessThere(String sql, Object... parameters) throws SQLException {
        try {
            return update(sql, parameters) > 0;
        } catch (SQLException e) {
            if (Database.isDuplicateKey(e)) {
                return false;
            }
            throw e;
        }
    }

    /** Runs a change that ends in {@code IN}, with the addresses as its list. */
    void updateIn(String sql, Collection<Address> list, Object... parameters) throws SQLException {
        for (List<Address> part : parts(list)) {
            update(sql + placeholders(part), append(parameters, part));
        }
    }

    /** Runs a change once for each item. It returns no counts, since not every driver has them for a batch. */
    <T> void batch(String sql, Collection<T> items, Function<T, List<?>> parameters) throws SQLException {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (T item : items) {
                bind(statement, parameters.apply(item));
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    /** The address in the first column. */
    static Address address(ResultSet row) throws SQLException {
        return new Address(row.getString(1));
    }

    private static List<List<Address>> parts(Collection<Address> addresses) {
        List<Address> all = addresses.stream().distinct().sorted().toList();
        List<List<Address>> parts = new ArrayList<>();
        for (int from = 0; from < all.size(); from += MAX_LIST) {
            parts.add(all.subList(from, Math.min(from + MAX_LIST, all.size())));
        }
        return parts;
    }

    private static String placeholders(List<Address> part) {
        return " (" + String.join(",", Collections.nCopies(part.size(), "?")) + ")";
    }

    private static Object[] append(Object[] parameters, List<Address> part) {
        List<Object> all = new ArrayList<>(List.of(parameters));
        all.addAll(part);
        return all.toArray();
    }

    private static void bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        int index = 0;
        for (Object value : parameters) {
            index++;
            if (value instanceof Address address) {
                statement.setString(index, address.text());
            } else if (value instanceof Bytes bytes) {
                statement.setBytes(index, bytes.toArray());
            } else if (value instanceof Instant time) {
                // Intervals start on whole seconds, so rounding up keeps the meaning of both < and >=.
                statement.setLong(index, time.getEpochSecond() + Integer.signum(time.getNano()));
            } else {
                statement.setObject(index, value);
            }
        }
    }
}
