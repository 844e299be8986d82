package org.vicino.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Crowd;
import org.vicino.scratch.ReportsSkips;

/** Servers that read slowly from their clients, as they are shipped. Nearly all of the time here is waiting. */
@ExtendWith(ReportsSkips.class)
class SlowServersIT {
    private static final Address ANN = Address.of("ann@a.test");

    /** About 44 bytes for each of 3,000 granules, which is 37 seconds after the burst. */
    @Test
    void aLargeHashRequestOutlastsEjabberdsShaper(@TempDir Path scratch) throws Exception {
        assertThat(requestSizes(new Ejabberd(), 1, scratch))
                .singleElement()
                .satisfies(bytes -> assertThat(bytes).isGreaterThan(20_000 + 30 * 3000));
    }

    @Test
    void aRequestAboveProsodysStanzaLimitIsSplitWhateverTheServiceAllows(@TempDir Path scratch) throws Exception {
        List<Integer> sizes = requestSizes(new Prosody("10kb/s"), 2, scratch);
        assertThat(sizes).hasSize(2);
        assertThat(sizes.get(0) + sizes.get(1)).isGreaterThan(256 << 10);
    }

    /** Has Ann ask about sharers who are near, with a fine grid and a wide threshold. */
    private static List<Integer> requestSizes(OtherServer server, int count, Path scratch) throws Exception {
        List<Address> sharers = IntStream.range(0, count)
                .mapToObj(i -> Address.of("sharer" + i + "@a.test"))
                .toList();
        try {
            server.start(Stream.concat(Stream.of(ANN), sharers.stream()).toList());
            try (Installation zip = new Installation(scratch);
                    Users users = new Users(scratch)) {
                zip.serve("vicino.a.test", server, users, "--set=max-set=4096", "--set=max-bytes=1000000")
                        .awaitOutput(Installation.SERVING);
                Session ann = users.join(ANN, server.door(), Optional.empty());
                for (Address sharer : sharers) {
                    users.join(sharer, server.door(), Optional.empty()).share(ANN, Terms.hash("grid:50"));
                    ann.accept(sharer);
                }
                users.settleAt(Map.of());
                users.stanzas.clear();
                assertThat(ann.ask(new Query(1500, Query.DEFAULT.semantics(), Map.of())))
                        .extracting(Crowd::verdict)
                        .hasSize(count)
                        .containsOnly("NEAR");
                return users.stanzas.stream()
                        .filter(stanza -> stanza.contains("<test "))
                        .map(String::length)
                        .toList();
            }
        } finally {
            server.stop();
        }
    }
}
