package org.vicino.scratch.openfire.child;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jivesoftware.database.DbConnectionManager;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.container.Plugin;
import org.jivesoftware.openfire.user.UserAlreadyExistsException;
import org.jivesoftware.openfire.user.UserManager;
import org.jivesoftware.openfire.user.UserNotFoundException;
import org.jivesoftware.util.JiveGlobals;

/** The Openfire of this JVM, and what the parent can ask of it. */
final class RunningServer {
    private RunningServer() {}

    /** Returns Openfire's version, once the named plugins have started. */
    static String start(List<String> plugins) {
        // Openfire 5 goes on scanning its own classes for a while after it is ready, so don't wait for it to return.
        Thread boot = new Thread(RunningServer::boot, "boot");
        boot.setUncaughtExceptionHandler((thread, e) -> StartupWatcher.STARTED.completeExceptionally(e));
        boot.start();

        Map<String, Plugin> started = StartupWatcher.STARTED.join();
        for (String name : plugins) {
            Plugin plugin = started.get(name);
            if (plugin == null) {
                throw new IllegalStateException("The plugin " + name + " did not start");
            }
            // Openfire starts a plugin even if its database script failed.
            if (!DbConnectionManager.getSchemaManager().checkPluginSchema(plugin)) {
                throw new IllegalStateException("The database script of the plugin " + name
                        + " is missing, failed, or did not record its version in ofVersion");
            }
        }
        return XMPPServer.getInstance().getServerInfo().getVersion().getVersionString();
    }

    static void stop() {
        XMPPServer server = XMPPServer.getInstance();
        if (server != null) {
            server.stop();
        }
    }

    static List<List<String>> execute(Message command)
            throws SQLException, UserAlreadyExistsException, UserNotFoundException {
        List<String> words = command.words();
        UserManager users = UserManager.getInstance();
        switch (command.kind()) {
            case CREATE_USER -> users.createUser(words.get(0), words.get(1), null, null);
            case DELETE_USER -> users.deleteUser(users.getUser(words.get(0)));
            case SET_PROPERTY -> JiveGlobals.setProperty(words.get(0), words.get(1));
            case SCAN_PLUGINS -> ServerInternals.scanPlugins();
            case DIAGNOSE -> {
                return List.of(List.of(ServerInternals.diagnose(words.get(0))));
            }
            case ALLOCATED_BYTES -> {
                return List.of(List.of("" + ServerInternals.allocatedBytes()));
            }
            case LIVE_BYTES -> {
                return List.of(List.of("" + ServerInternals.liveBytes()));
            }
            case QUERY -> {
                return query(words.get(0));
            }
            default -> throw new IllegalArgumentException("Not a command: " + command.kind());
        }
        return List.of();
    }

    private static void boot() {
        if (!new XMPPServer().isStarted()) {
            throw new IllegalStateException("Openfire gave up during start-up");
        }
    }

    private static List<List<String>> query(String sql) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        try (Connection connection = DbConnectionManager.getConnection();
                Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    List<String> row = new ArrayList<>();
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(text(result, column));
                    }
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static String text(ResultSet result, int column) throws SQLException {
        return switch (result.getMetaData().getColumnType(column)) {
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> {
                byte[] bytes = result.getBytes(column);
                yield bytes == null ? "NULL" : HexFormat.of().formatHex(bytes);
            }
            default -> Objects.requireNonNullElse(result.getString(column), "NULL");
        };
    }
}
