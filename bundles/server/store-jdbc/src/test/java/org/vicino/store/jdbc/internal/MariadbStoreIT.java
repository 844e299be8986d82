package org.vicino.store.jdbc.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import org.vicino.scratch.ScratchServer;

class MariadbStoreIT extends StoreContract {
    private static final String DAEMON = "/usr/sbin/mariadbd";
    private static final String INSTALLER = "/usr/bin/mariadb-install-db";

    private final ScratchServer server = new ScratchServer();

    @Override
    String dialect() {
        return "mariadb";
    }

    @Override
    String startDatabase() throws Exception {
        ScratchServer.needs("mariadb-server", Files.exists(Path.of(DAEMON)) && Files.exists(Path.of(INSTALLER)));
        String data = "--datadir=" + server.folder().resolve("data");
        int port = ScratchServer.freePort();
        server.prepare(INSTALLER, "--no-defaults", data, "--auth-root-authentication-method=normal");
        return server.serve(
                "jdbc:mariadb://127.0.0.1:" + port + "/vicino?user=root&createDatabaseIfNotExist=true",
                DAEMON,
                "--no-defaults",
                data,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + server.folder().resolve("socket"),
                "--innodb-flush-log-at-trx-commit=0");
    }

    @Override
    void stopDatabase() throws Exception {
        server.stop();
    }
}
