package org.vicino.client.core.decisions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.CatalogueStore.Piece;
import org.vicino.client.core.host.Providers;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Checks an entry of the server's catalogue. Its spec is the server's text, so it is parsed and never loaded. */
public record Suggestions(Function<Request.CatalogueMap, Reply.CataloguePiece> server, Providers providers) {
    /** Another release of a granularity bundle may measure an area a little differently. */
    private static final double AREA_TOLERANCE = 0.99;

    public Offer accept(Suggestion entry, Offer offer) {
        Granularity granularity = providers
                .granularityProvider(entry.spec())
                .parse(
                        entry.spec(),
                        entry.mapHash().map(hash -> map(entry, hash)).orElse(Bytes.EMPTY));
        long area = Suggestion.of(entry.label(), granularity).smallestAreaM2();
        if (area + 1 < AREA_TOLERANCE * entry.smallestAreaM2()) {
            throw refused("The catalogue says that the smallest granule of '" + entry.label() + "' has "
                    + entry.smallestAreaM2() + " m², but it has only " + area + " m².");
        }
        return offer.withTerms(offer.terms().withGranularity(granularity.spec()))
                .withMap(granularity.map());
    }

    private Bytes map(Suggestion entry, Bytes hash) {
        List<Bytes> pieces = new ArrayList<>();
        for (int count = 1; pieces.size() < count; ) {
            Optional<Piece> piece = server.apply(new Request.CatalogueMap(entry.label(), pieces.size()))
                    .piece();
            count = piece.orElseThrow(() -> refused("The catalogue no longer has the map of '" + entry.label() + "'."))
                    .pieces();
            pieces.add(piece.get().content());
        }
        Bytes map = Bytes.join(pieces);
        if (!map.sha256().equals(hash)) {
            throw refused("The map of '" + entry.label()
                    + "' is not the one that the catalogue listed. Read the catalogue again.");
        }
        return map;
    }

    private static VicinoException refused(String message) {
        return new VicinoException(VicinoException.Kind.REFUSED, message);
    }
}
