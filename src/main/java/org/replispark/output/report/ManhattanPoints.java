package org.replispark.output.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.loci.Locus;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.variant.Site;

/**
 * A Manhattan plot, thinned for drawing: the most significant variant in each cell of a grid. Cells are widened until
 * few enough are occupied, which ends at the same width whatever the order of the variants.
 */
final class ManhattanPoints implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int ROWS_PER_UNIT = 16;
    private static final int WHOLE_CHROMOSOME = 31;
    private static final int ROW_BITS = 14;
    private static final int RECENT_ROWS = 64;
    private static final Comparator<Point> HIGHEST_FIRST = Comparator.comparingDouble((Point point) -> -point.height())
            .thenComparing(Point::chromosome)
            .thenComparingInt(Point::position)
            .thenComparing(Point::label);

    private final int budget;
    private HashMap<Cell, Point> cells = new HashMap<>();
    /** For the lowest rows, a point that was put there lately. In genome order, most variants fall in its cell and below it. */
    private final @Nullable Point[] recent = new Point[RECENT_ROWS];

    /** A cell is 2^shift base pairs wide. */
    private int shift;

    /** A variant at its −log10 p. */
    record Point(String chromosome, int position, String label, double height, boolean replicated)
            implements Serializable {}

    private record Cell(String chromosome, int column, int row, boolean replicated) implements Serializable {
        /** A record's own would give the cells of one row and the next the same hashes. */
        @Override
        public int hashCode() {
            return (int) Seed.mix(((long) chromosome.hashCode() << ROW_BITS ^ row) << Integer.SIZE | column);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cell cell
                    && column == cell.column
                    && row == cell.row
                    && replicated == cell.replicated
                    && chromosome.equals(cell.chromosome);
        }
    }

    ManhattanPoints(int budget) {
        this.budget = budget;
    }

    /** Adds a variant; {@code scaled} is ln(1 + its height). */
    void add(Site site, double height, double scaled, boolean replicated) {
        int slot = Math.min(RECENT_ROWS - 1, rowAt(scaled));
        Point near = slot < RECENT_ROWS - 1 ? recent[slot] : null;
        boolean isHidden = near != null
                && near.height() > height
                && near.position() >> shift == site.position() >> shift
                && near.replicated() == replicated
                && near.chromosome().equals(site.chromosome());
        if (site.hasPosition() && !isHidden) {
            Point point = new Point(
                    Words.clip(Objects.requireNonNull(site.chromosome())),
                    site.position(),
                    Words.clip(Locus.pairName(site)),
                    height,
                    replicated);
            recent[slot] = point;
            put(point, rowAt(scaled));
            thin();
        }
    }

    private static int rowAt(double scaled) {
        return Math.min((1 << ROW_BITS) - 1, (int) (ROWS_PER_UNIT * scaled));
    }

    void merge(ManhattanPoints other) {
        if (other.shift > shift) {
            regrid(other.shift);
        }
        other.cells.forEach((cell, point) -> put(point, cell.row()));
        thin();
    }

    /** At most {@code limit} of the points, highest first. */
    List<Point> highest(int limit) {
        return cells.values().stream()
                .sorted(HIGHEST_FIRST)
                .limit(Math.min(limit, budget))
                .toList();
    }

    private void put(Point point, int row) {
        Cell cell = new Cell(point.chromosome(), point.position() >> shift, row, point.replicated());
        cells.merge(cell, point, (first, second) -> HIGHEST_FIRST.compare(first, second) <= 0 ? first : second);
    }

    private void thin() {
        if (cells.size() > budget && shift < WHOLE_CHROMOSOME) {
            regrid(leastShiftThatFits());
        }
        // Thousands of contigs can overfill even the widest grid.
        if (cells.size() > 2 * budget) {
            cells.values().retainAll(new HashSet<>(highest(budget)));
        }
    }

    /** With a point's position in the lowest bits of its key, the points of a cell of any width sort together. */
    private int leastShiftThatFits() {
        Map<String, Integer> numbers = new HashMap<>();
        long[] keys = new long[cells.size()];
        int count = 0;
        for (Map.Entry<Cell, Point> entry : cells.entrySet()) {
            Cell cell = entry.getKey();
            long line = (long) numbers.computeIfAbsent(cell.chromosome(), absent -> numbers.size()) << ROW_BITS
                    | cell.row();
            keys[count++] = (line << 1 | (cell.replicated() ? 1 : 0)) << WHOLE_CHROMOSOME
                    | entry.getValue().position();
        }
        Arrays.sort(keys);
        // By shift, how many neighbours come to share a cell at it.
        int[] joined = new int[Long.SIZE + 1];
        for (int i = 1; i < count; i++) {
            joined[Long.SIZE - Long.numberOfLeadingZeros(keys[i] ^ keys[i - 1])]++;
        }
        int wider = shift;
        while (count > budget && wider < WHOLE_CHROMOSOME) {
            count -= joined[++wider];
        }
        return wider;
    }

    private void regrid(int wider) {
        Map<Cell, Point> before = cells;
        shift = wider;
        cells = new HashMap<>();
        before.forEach((cell, point) -> put(point, cell.row()));
    }
}
