package org.vicino.store.jdbc.internal;

import java.util.List;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.MapPiece;

/** The suggested granularities, and their maps in the pieces in which clients fetch them. */
final class CatalogueTables implements CatalogueStore {
    private final Database database;

    CatalogueTables(Database database) {
        this.database = database;
    }

    @Override
    public List<Suggestion> entries() {
        return database.statement(sql -> sql.query(
                "SELECT label, spec, smallestArea FROM ofVicinoSuggestion",
                row -> new Suggestion(row.getString(1), row.getString(2), row.getLong(3))));
    }

    @Override
    public boolean add(Suggestion entry, Bytes map) {
        int pieces = (map.length() + MapPiece.LENGTH - 1) / MapPiece.LENGTH;
        return database.transaction(sql -> {
            // Of two that pass this check at once, one fails on the key and is run again.
            if (!sql.query("SELECT pieces FROM ofVicinoSuggestion WHERE label = ?", row -> true, entry.label())
                    .isEmpty()) {
                return false;
            }
            sql.update(
                    "INSERT INTO ofVicinoSuggestion (label, spec, smallestArea, pieces) VALUES (?, ?, ?, ?)",
                    entry.label(),
                    entry.spec(),
                    entry.smallestAreaM2(),
                    pieces);
            for (int index = 0; index < pieces; index++) {
                int from = index * MapPiece.LENGTH;
                sql.update(
                        "INSERT INTO ofVicinoSuggestedMap (label, piece, content) VALUES (?, ?, ?)",
                        entry.label(),
                        index,
                        map.slice(from, Math.min(from + MapPiece.LENGTH, map.length())));
            }
            return true;
        });
    }

    @Override
    public boolean remove(String label) {
        return database.statement(sql -> sql.update("DELETE FROM ofVicinoSuggestion WHERE label = ?", label) > 0);
    }

    @Override
    public Optional<Piece> piece(String label, int index) {
        List<Piece> found = database.statement(sql -> sql.query(
                "SELECT s.pieces, m.content FROM ofVicinoSuggestion s JOIN ofVicinoSuggestedMap m ON m.label = s.label"
                        + " WHERE s.label = ? AND m.piece = ?",
                row -> new Piece(row.getInt(1), Bytes.of(row.getBytes(2))),
                label,
                index));
        return found.stream().findFirst();
    }
}
