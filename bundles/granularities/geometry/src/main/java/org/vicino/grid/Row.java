package org.vicino.grid;

import java.util.ArrayList;
import java.util.List;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Pixel;

/**
 * One row of a grid. Columns count eastward from 180°.
 *
 * @param extent all of the row
 * @param bands the bands that a stepped row is stacked from; empty where each cell is one box
 */
record Row(Box extent, int columns, List<Row> bands) {
    static Row of(Layout layout, int row) {
        var extent = new Box(layout.southEdge(row), layout.southEdge(row + 1), -180, 180);
        int columns = layout.columns(row);
        var bands = new ArrayList<Row>();
        if (layout.isStepped() && columns > 1) {
            for (int band = layout.firstBandRow(row); band < layout.firstBandRow(row + 1); band++) {
                bands.add(of(layout.ofBands(), band));
            }
        }
        return new Row(extent, columns, List.copyOf(bands));
    }

    /** The column that holds the pixel, which must lie in the row. A band's cell goes where its middle is. */
    static long columnOf(Layout layout, int row, Pixel pixel) {
        if (!layout.isStepped()) {
            return pixel.x() * layout.columns(row) / Pixel.TURN;
        }
        Layout bands = layout.ofBands();
        int band = bands.rowOf(pixel);
        return (2 * columnOf(bands, band, pixel) + 1) * layout.columns(row) / (2L * bands.columns(band));
    }

    /** The cell's bounds, as boxes from south to north. */
    List<Box> cell(long column) {
        return cells(column, column);
    }

    List<Box> cells(long first, long last) {
        if (bands.isEmpty()) {
            return List.of(span(first, last + 1));
        }
        return bands.stream()
                .map(band -> band.span(firstColumnIn(band, first), firstColumnIn(band, last + 1)))
                .toList();
    }

    private long firstColumnIn(Row band, long column) {
        return (2 * column * band.columns + columns - 1) / (2L * columns);
    }

    private Box span(long from, long to) {
        return new Box(extent.south(), extent.north(), 360.0 * from / columns - 180, 360.0 * to / columns - 180);
    }
}
