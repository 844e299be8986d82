package org.vicino.client.core.modes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Outcome;

/** Updates are byte for byte those of the worked example in {@code docs/protocol.md}. */
class WorkedExampleTest {
    private static final Instant SENT = Instant.ofEpochMilli(1_777_744_837_000L);
    private static final Optional<GranuleIndex> GRANULE = Optional.of(new GranuleIndex(123_456_789));

    private final Providers providers = new Providers(
            List::of,
            () -> List.of(ServiceLoader.load(UpdateCipher.class).findFirst().orElseThrow()),
            () -> List.of(ServiceLoader.load(KeyedHash.class).findFirst().orElseThrow()),
            List::of,
            List::of,
            false);

    @Test
    void aSeekUpdateIsAsDocumented() throws IOException {
        assertThat(HideAndSeek.seal(providers, keys(), GRANULE, SENT).report()).isEqualTo(value("Seek sealed"));
        assertThat(Report.open(
                        ServiceLoader.load(UpdateCipher.class).findFirst().orElseThrow(),
                        keys(),
                        value("Seek sealed"),
                        Report.Kind.GRANULE))
                .isEqualTo(Outcome.of(new Report(Report.Kind.GRANULE, SENT, GRANULE.get())));
    }

    @Test
    void aHashUpdateIsAsDocumented() throws IOException {
        assertThat(HideAndHash.seal(providers, keys(), GRANULE, SENT))
                .isEqualTo(new UpdateParts(value("Hash hash"), value("Hash sealed")));
    }

    @Test
    void whateverABuddySealsIsReadOrUnknown() throws IOException {
        IntervalKeys keys = keys();
        Random random = new Random(2026);
        Set<String> outcomes = new TreeSet<>();
        for (int i = 0; i < 2000; i++) {
            Bytes report = Bytes.join(
                    Bytes.of(new byte[] {(byte) random.nextInt(4)}), Bytes.random(random.nextInt(14, 17), random));
            Outcome<Report> read = Report.open(
                            ServiceLoader.load(UpdateCipher.class).findFirst().orElseThrow(),
                            keys,
                            ServiceLoader.load(UpdateCipher.class)
                                    .findFirst()
                                    .orElseThrow()
                                    .seal(keys.sealKey(), keys.context(), report),
                            Report.Kind.GRANULE)
                    .then(Report::withPosition);
            read.value().ifPresent(opened -> outcomes.add(opened.kind().name()));
            read.doubt().ifPresent(doubt -> outcomes.add(doubt.reason().name()));
        }
        assertThat(outcomes).containsExactly("BAD_UPDATE", "GRANULE", "NO_POSITION");
    }

    private static IntervalKeys keys() throws IOException {
        return new IntervalKeys(
                Terms.seek("grid:200"),
                Secret.of(value("seal key").toArray()),
                Secret.of(value("hash key").toArray()),
                value("context"));
    }

    private static Bytes value(String name) throws IOException {
        String document = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/protocol.md"));
        return Bytes.fromHex(document.replaceAll("(?s).*\\| " + name + " \\| `(\\w+)`.*", "$1"));
    }
}
