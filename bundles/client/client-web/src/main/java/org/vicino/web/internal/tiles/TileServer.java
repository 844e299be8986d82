package org.vicino.web.internal.tiles;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/**
 * Tiles from another host, which thereby learns where the user looks. The client fetches them for the page, so the
 * page's policy never has to allow another host, and the host gets no cookie and no referrer.
 */
final class TileServer implements TileSource {
    private static final int TIMEOUT_MILLIS = 8000;

    private final String template;

    TileServer(String template) {
        this.template = template;
        if (!template.matches("https?://.+") || !Stream.of("{z}", "{x}", "{y}").allMatch(template::contains)) {
            throw malformed();
        }
        address(new Tile(0, 0, 0));
    }

    @Override
    public int minZoom() {
        return 0;
    }

    @Override
    public int maxZoom() {
        return 19;
    }

    @Override
    public Optional<Bytes> read(Tile tile) {
        URI address = address(tile);
        try {
            HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
            connection.setRequestProperty("User-Agent", "Vicino");
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            int status = connection.getResponseCode();
            if (status != HttpURLConnection.HTTP_OK) {
                connection.disconnect();
                if (status == HttpURLConnection.HTTP_NOT_FOUND) {
                    return Optional.empty();
                }
                throw new VicinoException(
                        VicinoException.Kind.REFUSED,
                        "The tile server " + address.getHost() + " answered with the status " + status + ".");
            }
            try (InputStream in = connection.getInputStream()) {
                return Optional.of(Bytes.of(in.readNBytes(MAX_BYTES)));
            }
        } catch (IOException e) {
            throw new VicinoException(
                    VicinoException.Kind.UNREACHABLE, "Cannot reach the tile server " + address.getHost() + ".", e);
        }
    }

    private URI address(Tile tile) {
        try {
            URI address = new URI(template.replace("{z}", "" + tile.zoom())
                    .replace("{x}", "" + tile.x())
                    .replace("{y}", "" + tile.y())
                    .replace("{s}", "a"));
            if (address.getHost() == null || address.getPort() > 65_535) {
                throw malformed();
            }
            return address;
        } catch (URISyntaxException e) {
            throw malformed();
        }
    }

    private static VicinoException malformed() {
        return VicinoException.invalid(
                "A tile server's address must start with https:// or http://, and hold {z}, {x} and {y}.");
    }
}
