package org.vicino.evaluation.baseline;

import java.nio.ByteBuffer;
import org.vicino.evaluation.movement.Point;

/** A cell of a square grid on the baselines' flat map. */
public record Cell(int column, int row, double edge) {
    static final int BYTES = 2 * Integer.BYTES;

    public static Cell of(Point point, double edge) {
        return new Cell((int) Math.floor(point.east() / edge), (int) Math.floor(point.north() / edge), edge);
    }

    static Cell read(ByteBuffer bytes, double edge) {
        return new Cell(bytes.getInt(), bytes.getInt(), edge);
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES).putInt(column).putInt(row).array();
    }

    /** Whether the other is this cell or one of the eight around it. */
    public boolean adjoins(Cell other) {
        return Math.abs(column - other.column) <= 1 && Math.abs(row - other.row) <= 1;
    }

    public double leastDistanceTo(Point point) {
        return Math.hypot(gap(point.east(), column), gap(point.north(), row));
    }

    public double leastDistanceTo(Cell other) {
        return edge
                * Math.hypot(
                        Math.max(0, Math.abs(column - other.column) - 1), Math.max(0, Math.abs(row - other.row) - 1));
    }

    private double gap(double coordinate, int index) {
        return Math.max(0, Math.abs(coordinate - (index + 0.5) * edge) - edge / 2);
    }
}
