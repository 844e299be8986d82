package org.vicino.store.jdbc.internal;

class HsqldbStoreTest extends StoreContract {
    private static final String URL = "jdbc:hsqldb:mem:vicino;user=SA;shutdown=true";

    @Override
    String dialect() {
        return "hsqldb";
    }

    @Override
    String startDatabase() {
        return URL;
    }

    @Override
    void stopDatabase() {
        // The database ends with its last connection.
    }
}
