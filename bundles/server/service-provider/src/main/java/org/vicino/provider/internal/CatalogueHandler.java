package org.vicino.provider.internal;

import java.util.Comparator;
import java.util.List;
import org.vicino.api.Suggestion;
import org.vicino.api.server.Store;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Hands out the catalogue, which is the same for every user. It keeps no note of who fetched what. */
final class CatalogueHandler {
    private final Store store;

    CatalogueHandler(Store store) {
        this.store = store;
    }

    List<Suggestion> entries() {
        return store.catalogue().entries().stream()
                .sorted(Comparator.comparing(Suggestion::label, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    Reply.CataloguePiece piece(Request.CatalogueMap request) {
        return new Reply.CataloguePiece(store.catalogue().piece(request.label(), request.index()));
    }
}
