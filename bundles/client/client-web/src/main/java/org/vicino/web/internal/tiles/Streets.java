package org.vicino.web.internal.tiles;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** The street map that the user chose, opened. */
public final class Streets {
    public static final Streets NONE = new Streets(new Choice(Kind.NONE, ""));

    private final Choice choice;
    private final Optional<TileSource> source;

    /** Where tiles come from. */
    public enum Kind {
        NONE,
        FILE,
        ONLINE
    }

    /** A source. Its place is the file's path, or the template of the server's addresses. */
    public record Choice(Kind kind, String place) {
        public Choice {
            Objects.requireNonNull(kind);
            Objects.requireNonNull(place);
        }
    }

    /** What the page needs to know. */
    public record View(Kind kind, String place, int minZoom, int maxZoom, boolean vector) {}

    /** Checks a file, but asks no server for anything yet. */
    public Streets(Choice choice) {
        this.choice = choice.kind() == Kind.FILE ? new Choice(Kind.FILE, absolute(choice.place())) : choice;
        this.source = switch (choice.kind()) {
            case NONE -> Optional.empty();
            case FILE -> Optional.of(new PmTiles(Path.of(this.choice.place())));
            case ONLINE -> Optional.of(new TileServer(choice.place()));
        };
    }

    public Choice choice() {
        return choice;
    }

    public View view() {
        return new View(
                choice.kind(),
                choice.place(),
                source.map(TileSource::minZoom).orElse(0),
                source.map(TileSource::maxZoom).orElse(0),
                source.filter(TileSource::isVector).isPresent());
    }

    public Optional<Bytes> read(Tile tile) {
        return source.flatMap(tiles -> tiles.read(tile));
    }

    private static String absolute(String typed) {
        try {
            String path = typed.startsWith("~/") ? System.getProperty("user.home") + typed.substring(1) : typed;
            return Path.of(path).toAbsolutePath().toString();
        } catch (InvalidPathException e) {
            throw VicinoException.invalid("That is not the name of a file: " + e.getReason() + ".");
        }
    }
}
