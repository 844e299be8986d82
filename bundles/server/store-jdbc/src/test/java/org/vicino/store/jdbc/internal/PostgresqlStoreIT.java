package org.vicino.store.jdbc.internal;

import org.vicino.scratch.ScratchPostgres;

class PostgresqlStoreIT extends StoreContract {
    private final ScratchPostgres server = new ScratchPostgres();

    @Override
    String dialect() {
        return "postgresql";
    }

    @Override
    String startDatabase() throws Exception {
        return server.start();
    }

    @Override
    void stopDatabase() throws Exception {
        server.stop();
    }
}
