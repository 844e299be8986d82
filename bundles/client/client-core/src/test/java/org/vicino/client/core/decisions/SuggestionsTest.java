package org.vicino.client.core.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.server.CatalogueStore.Piece;
import org.vicino.client.core.host.Providers;
import org.vicino.wire.Reply;

class SuggestionsTest {
    private static final Bytes MAP = Bytes.utf8("one two");
    private static final String SPEC = "town:#" + MAP.sha256();
    private static final Offer OFFER =
            Offer.to(List.of(Address.of("bob@example.org")), Terms.hash("top")).inGroup("work");

    private final List<Integer> fetched = new ArrayList<>();

    @Test
    void acceptingJoinsThePiecesAndChangesOnlyTheGranularity() {
        assertThat(serving("one", " two").accept(new Suggestion("Town", SPEC, 1000), OFFER))
                .isEqualTo(OFFER.withTerms(Terms.hash(SPEC)).withMap(MAP));
        assertThat(fetched).containsExactly(0, 1);
    }

    @Test
    void anotherMapThanTheListedOneIsRefused() {
        assertThatThrownBy(() -> serving("one", " 2").accept(new Suggestion("Town", SPEC, 1000), OFFER))
                .hasMessageContaining("not the one that the catalogue listed");
    }

    @Test
    void anOverstatedSmallestGranuleIsRefused() {
        assertThatThrownBy(() -> serving("one two").accept(new Suggestion("Town", SPEC, 1020), OFFER))
                .hasMessageContaining("has 1020 m², but it has only 1000 m²");
    }

    @Test
    void aSpecWithoutAMapIsParsedNotLoadedAndTellsTheServerNothing() {
        Offer offer = serving().accept(new Suggestion("Town", "town:private.geojson", 1000), OFFER);
        assertThat(offer.map()).isEqualTo(Bytes.EMPTY);
        assertThat(fetched).isEmpty();
    }

    private Suggestions serving(String... pieces) {
        return new Suggestions(
                request -> {
                    fetched.add(request.index());
                    return new Reply.CataloguePiece(
                            Optional.of(new Piece(pieces.length, Bytes.utf8(pieces[request.index()]))));
                },
                new Providers(() -> List.of(new Towns()), List::of, List::of, List::of, List::of, false));
    }

    /** Takes any map on trust, as a third party's provider might. */
    private static final class Towns implements GranularityProvider {
        @Override
        public Set<String> schemes() {
            return Set.of("town");
        }

        @Override
        public Granularity parse(String spec) {
            return parse(spec, Bytes.EMPTY);
        }

        @Override
        public Granularity parse(String spec, Bytes map) {
            return (Granularity) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Granularity.class},
                    (self, method, arguments) -> switch (method.getName()) {
                        case "spec" -> spec;
                        case "map" -> map;
                        case "smallestAreaM2" -> OptionalDouble.of(1000);
                        default -> throw new AssertionError(method);
                    });
        }

        @Override
        public Granularity load(String typed, Consumer<String> notes) {
            throw new AssertionError("The server's text was loaded");
        }
    }
}
