package org.vicino.wire.internal;

import java.util.Optional;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.CatalogueStore.Piece;
import org.vicino.api.server.MapPiece;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** The XML form of the catalogue and of its maps. */
final class CatalogueCodec {
    private static final int MAX_PIECES = Granularity.MAX_MAP_BYTES / MapPiece.LENGTH;

    private CatalogueCodec() {}

    static Node write(Request.CatalogueMap request) {
        return new Node("catalogue-map").with("label", request.label()).with("index", request.index());
    }

    static Request.CatalogueMap readMapRequest(Node node) {
        return new Request.CatalogueMap(label(node), node.integer("index", 0, MAX_PIECES - 1));
    }

    static Node write(Reply.Suggestions reply) {
        return new Node("suggestions").withChildren(reply.entries(), CatalogueCodec::write);
    }

    static Reply.Suggestions readSuggestions(Node node) {
        return new Reply.Suggestions(node.children("suggestion", CatalogueCodec::readSuggestion));
    }

    static Node write(Reply.CataloguePiece reply) {
        Node node = new Node("catalogue-piece");
        return reply.piece()
                .map(piece -> node.with("pieces", piece.pieces()).withContent(piece.content()))
                .orElseGet(() -> node.with("pieces", 0));
    }

    static Reply.CataloguePiece readPiece(Node node) {
        int pieces = node.integer("pieces", 0, MAX_PIECES);
        return new Reply.CataloguePiece(
                pieces == 0 ? Optional.empty() : Optional.of(new Piece(pieces, node.content(1, MapPiece.LENGTH))));
    }

    private static Node write(Suggestion entry) {
        return new Node("suggestion")
                .with("label", entry.label())
                .with("spec", entry.spec())
                .with("smallest-area", entry.smallestAreaM2());
    }

    private static Suggestion readSuggestion(Node node) {
        String label = label(node);
        String spec = node.string("spec", Suggestion.MAX_SPEC_LENGTH);
        long area = node.number("smallest-area", 0, Node.MAX_NUMBER);
        try {
            return new Suggestion(label, spec, area);
        } catch (VicinoException e) {
            throw node.wrong("needs printable characters in 'label' and 'spec', and no space at either end");
        }
    }

    private static String label(Node node) {
        return node.string("label", Suggestion.MAX_LABEL_LENGTH);
    }
}
