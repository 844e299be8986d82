package org.vicino.store.jdbc.internal;

import java.io.File;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

class PostgresqlStoreIT extends StoreContract {
    private final ScratchServer server = new ScratchServer();

    @Override
    String dialect() {
        return "postgresql";
    }

    @Override
    String startDatabase() throws Exception {
        Optional<File> bin = Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> new File(version, "bin"))
                .filter(folder -> new File(folder, "initdb").exists())
                .max(Comparator.naturalOrder());
        ScratchServer.needs("postgresql", bin.isPresent());
        String data = server.folder().resolve("data").toString();
        int port = ScratchServer.freePort();
        server.prepare(bin.get() + "/initdb", "--no-sync", "--no-locale", "-EUTF8", "-Atrust", "-Uvicino", "-D" + data);
        return server.serve(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=vicino",
                bin.get() + "/postgres",
                "-D" + data,
                "--listen_addresses=127.0.0.1",
                "--port=" + port,
                "--unix_socket_directories=",
                "--fsync=off",
                "--deadlock_timeout=50ms");
    }

    @Override
    void stopDatabase() throws Exception {
        server.stop();
    }
}
