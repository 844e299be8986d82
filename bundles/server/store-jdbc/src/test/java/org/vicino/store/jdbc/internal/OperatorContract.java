package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.Holdings;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.StoredUpdate;

/** What the store promises of the catalogue and of its counts, on any database. */
abstract class OperatorContract extends StoreFixture {
    private final CatalogueStore catalogue = store.catalogue();

    @BeforeEach
    void emptyCatalogue() throws SQLException {
        execute("DELETE FROM ofVicinoSuggestion");
    }

    @Test
    void aSuggestedMapComesBackInPiecesAndGoesWithItsEntry() {
        for (int length : new int[] {1, MapPiece.LENGTH, MapPiece.LENGTH + 1, Granularity.MAX_MAP_BYTES}) {
            Bytes map = bytes(length);
            assertThat(catalogue.add(new Suggestion("Map", "geojson:#" + map.sha256(), 1), map))
                    .isTrue();
            int pieces = catalogue.piece("Map", 0).orElseThrow().pieces();
            assertThat(Bytes.join(IntStream.range(0, pieces)
                            .mapToObj(index ->
                                    catalogue.piece("Map", index).orElseThrow().content())
                            .toList()))
                    .isEqualTo(map);
            assertThat(catalogue.piece("Map", pieces)).isEmpty();
            assertThat(catalogue.remove("Map")).isTrue();
            assertThat(count("ofVicinoSuggestedMap")).isZero();
        }
        assertThat(catalogue.remove("Map")).isFalse();
    }

    @Test
    void labelsAreComparedExactlyAndTheLargestValuesFit() {
        List<Suggestion> entries = List.of(
                new Suggestion("Città", "top", 510_065_621_724_088L),
                new Suggestion("citta", "grid:200", 40_000),
                new Suggestion("🗼".repeat(32), "é".repeat(Suggestion.MAX_SPEC_LENGTH), 0));
        entries.forEach(entry -> catalogue.add(entry, Bytes.EMPTY));
        assertThat(new JdbcStore(pool).catalogue().entries()).containsExactlyInAnyOrderElementsOf(entries);
        assertThat(catalogue.piece("citta", 0)).isEmpty();
    }

    @Test
    void ofSeveralWhoAddOneLabelOneWinsWithItsOwnMap() throws Exception {
        List<Boolean> added = race(racer -> catalogue.add(new Suggestion("Map", "m", racer), Bytes.utf8("" + racer)));
        assertThat(added).containsOnlyOnce(true);
        assertThat(catalogue.entries()).containsExactly(new Suggestion("Map", "m", added.indexOf(true)));
        assertThat(catalogue.piece("Map", 0).orElseThrow().content()).isEqualTo(Bytes.utf8("" + added.indexOf(true)));
    }

    @Test
    void holdingsAreCountedAndTheSampleStartsWithTheLatestUpdate() {
        assertThat(store.holdings()).isEqualTo(new Holdings(0, 0, 0, 0, List.of()));
        for (Address user : users(10)) {
            store.register(user, registration("phone"), Optional.empty());
            store.putUpdate(update(user, 1, NOON));
        }
        store.register(ANN, registration("phone"), Optional.empty());
        grant(ANN, BOB);
        StoredUpdate latest = update(users(1).get(0), 2, LATER);
        store.putUpdate(latest);

        Holdings holdings = store.holdings();
        assertThat(holdings).isEqualTo(new Holdings(11, 10, 1, 11, holdings.sample()));
        assertThat(holdings.sample())
                .hasSize(Holdings.SAMPLE_SIZE)
                .startsWith(new Holdings.Report(latest.owner(), 2, LATER, latest.sealed()));
    }
}
