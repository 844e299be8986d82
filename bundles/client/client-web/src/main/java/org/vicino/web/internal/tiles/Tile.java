package org.vicino.web.internal.tiles;

import org.vicino.api.VicinoException;

/** A square of the Web Mercator map, counted from the north-west. */
public record Tile(int zoom, int x, int y) {
    static final int MAX_ZOOM = 24;

    public Tile {
        if (zoom < 0 || zoom > MAX_ZOOM || x < 0 || y < 0 || x >= 1 << zoom || y >= 1 << zoom) {
            throw VicinoException.invalid("There is no tile " + zoom + "/" + x + "/" + y + ".");
        }
    }

    /** The number that PMTiles gives it: all tiles of lower zooms, and then its place on a Hilbert curve. */
    long id() {
        long id = ((1L << (2 * zoom)) - 1) / 3;
        int column = x;
        int row = y;
        for (int half = (1 << zoom) / 2; half > 0; half /= 2) {
            boolean east = column >= half;
            boolean south = row >= half;
            id += (long) half * half * (east ? (south ? 2 : 3) : (south ? 1 : 0));
            column %= half;
            row %= half;
            if (!south) {
                int turned = east ? half - 1 - row : row;
                row = east ? half - 1 - column : column;
                column = turned;
            }
        }
        return id;
    }
}
