package org.vicino.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;

/** An XMPP server with the service provider of some build. Its clock stands still until it is set. */
interface Server extends AutoCloseable {
    Duration INTERVAL = Duration.ofMinutes(4);
    Instant START = Instant.parse("2026-05-02T18:00:00Z");

    /** The account is created the first time. Its home is the same each time, and goes with the server. */
    Account account(String name);

    /** For a client on the server's clock, whose schedule the caller runs. */
    Options options();

    void setTime(Instant time);

    /** Adds a map to the catalogue, through the service provider's own code. */
    void suggest(String label, Path geoJson) throws Exception;

    /** Puts the current build in the place of the running one, on the same database. */
    void upgrade() throws IOException;

    @Override
    void close() throws IOException;
}
