package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.MapPiece;

/** What every database must do with encrypted maps. */
abstract class MapContract extends ReachContract {
    private static final Bytes PIECE = Bytes.random(MapPiece.LENGTH, new Random(1));

    @Test
    void aMapIsStoredForAGrantedGenerationAndReadThroughAGrantOnly() {
        assertThat(store.putMapPiece(ANN, 5, 0, PIECE)).isFalse();
        grantMap(BOB, 5);
        store.putMapPiece(ANN, 5, 1, Bytes.of(new byte[MapPiece.LENGTH]));
        store.putMapPiece(ANN, 5, 1, PIECE);

        assertThat(store.mapPieces(ANN)).isEqualTo(Map.of(5L, 2));
        assertThat(store.mapPiece(ANN, BOB, 1)).contains(new MapPiece(2, PIECE));
        assertThat(store.mapPiece(ANN, BOB, 2)).isEmpty();
        assertThat(store.mapPiece(ANN, CAT, 0)).isEmpty();
    }

    @Test
    void aMapGoesWithTheLastGrantOfItsGeneration() {
        grantMap(BOB, 5);
        grantMap(CAT, 5);
        grantMap(BOB, 6);
        assertThat(store.mapPieces(ANN)).containsOnlyKeys(5L, 6L);

        grantMap(CAT, 7);
        assertThat(store.mapPieces(ANN)).containsOnlyKeys(6L, 7L);
        store.withdraw(ANN, List.of(BOB));
        assertThat(store.mapPieces(ANN)).containsOnlyKeys(7L);
        store.deleteUser(ANN);
        assertThat(store.mapPieces(ANN)).isEmpty();
    }

    void grantMap(Address buddy, long generation) {
        store.putEnvelopes(List.of(new Envelope(new Grant(ANN, buddy, 1, generation, 0), Bytes.utf8("envelope"))));
        assertThat(store.putMapPiece(ANN, generation, 0, PIECE)).isTrue();
    }
}
