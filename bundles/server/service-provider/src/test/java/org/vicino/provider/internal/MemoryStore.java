package org.vicino.provider.internal;

import java.io.IOException;
import java.sql.SQLException;
import org.vicino.api.server.Store;
import org.vicino.scratch.mock.MemoryDatabase;
import org.vicino.store.jdbc.internal.JdbcStore;

/** The real store, on an empty database in memory. */
final class MemoryStore {
    private MemoryStore() {}

    static Store create() throws IOException, SQLException {
        return new JdbcStore(MemoryDatabase.create());
    }
}
