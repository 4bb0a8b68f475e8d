package org.replispark.output.report;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Site;

/**
 * A Manhattan plot, thinned for drawing: the most significant variant in each cell of a grid. Cells are widened until
 * few enough are occupied, which ends at the same width whatever the order of the variants.
 */
final class ManhattanPoints implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int ROWS_PER_UNIT = 16;
    private static final int WHOLE_CHROMOSOME = 31;
    private static final Comparator<Point> HIGHEST_FIRST = Comparator.comparingDouble((Point point) -> -point.height())
            .thenComparing(Point::chromosome)
            .thenComparingInt(Point::position)
            .thenComparing(Point::label);

    private final int budget;
    private transient HashMap<Cell, Point> cells = new HashMap<>();
    /** A cell is 2^shift base pairs wide. */
    private int shift;

    /** A variant at its −log10 p. */
    record Point(String chromosome, int position, String label, double height, boolean replicated) {}

    private record Cell(String chromosome, int column, int row, boolean replicated) {}

    ManhattanPoints(int budget) {
        this.budget = budget;
    }

    void add(VariantResult row) {
        Site site = row.site();
        if (site.hasPosition()) {
            place(new Point(
                    Page.clip(Objects.requireNonNull(site.chromosome())),
                    site.position(),
                    Page.clip(site.label()),
                    Normal.negLog10(row.logP()),
                    row.verdict().replicated()));
            thin();
        }
    }

    void merge(ManhattanPoints other) {
        if (other.shift > shift) {
            regrid(other.shift, List.copyOf(cells.values()));
        }
        other.cells.values().forEach(this::place);
        thin();
    }

    /** At most {@code limit} of the points, highest first. */
    List<Point> highest(int limit) {
        return cells.values().stream()
                .sorted(HIGHEST_FIRST)
                .limit(Math.min(limit, budget))
                .toList();
    }

    private void place(Point point) {

        int row = (int) (ROWS_PER_UNIT * Math.log1p(point.height()));
        Cell cell = new Cell(point.chromosome(), point.position() >> shift, row, point.replicated());
        cells.merge(cell, point, (first, second) -> HIGHEST_FIRST.compare(first, second) <= 0 ? first : second);
    }

    private void thin() {
        while (cells.size() > budget && shift < WHOLE_CHROMOSOME) {
            regrid(shift + 1, List.copyOf(cells.values()));
        }
        // Thousands of contigs can overfill even the widest grid.
        if (cells.size() > 2 * budget) {
            regrid(shift, highest(budget));
        }
    }

    private void regrid(int wider, List<Point> points) {
        shift = wider;
        cells.clear();
        points.forEach(this::place);
    }

    /** Writes plain values: reflecting over thousands of records would take longer than finding them did. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(cells.size());
        for (Point point : cells.values()) {
            out.writeUTF(point.chromosome());
            out.writeInt(point.position());
            out.writeUTF(point.label());
            out.writeDouble(point.height());
            out.writeBoolean(point.replicated());
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        cells = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            place(new Point(in.readUTF(), in.readInt(), in.readUTF(), in.readDouble(), in.readBoolean()));
        }
    }
}
