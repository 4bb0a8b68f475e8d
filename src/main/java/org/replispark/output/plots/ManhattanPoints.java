package org.replispark.output.plots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.loci.Locus;
import org.replispark.sumstats.variant.Site;

/**
 * A Manhattan plot, thinned for drawing: the most significant variant in each cell of a grid. Cells are widened until
 * few enough are occupied, which ends at the same width whatever the order of the variants.
 */
public final class ManhattanPoints implements Serializable {
    private static final long serialVersionUID = 2L;
    private static final int ROWS_PER_UNIT = 16;
    private static final int WHOLE_CHROMOSOME = 31;

    private static final Comparator<Point> HIGHEST_FIRST = Comparator.comparingDouble((Point point) -> -point.height())
            .thenComparing(Point::chromosome)
            .thenComparingInt(Point::position)
            .thenComparing(Point::label);

    private final int budget;

    /** By chromosome, the rows of the grid. Each height has two: one for the variants that replicate, and one for the others. */
    private final HashMap<String, ArrayList<@Nullable Row>> rows = new HashMap<>();

    /** A cell is 2^shift base pairs wide. */
    private int shift;

    /** How many points the rows hold. */
    private int size;

    /** A variant at its −log10 p. */
    public record Point(String chromosome, int position, String label, double height, boolean replicated) {}

    ManhattanPoints(int budget) {
        this.budget = budget;
    }

    /** Adds a variant; {@code scaled} is ln(1 + its height). */
    void add(Site site, double height, double scaled, boolean replicated) {
        if (site.hasPosition()) {
            int level = (int) (ROWS_PER_UNIT * Math.min(scaled, Math.log(Double.MAX_VALUE)));
            Row row = rowOf(Objects.requireNonNull(site.chromosome()), 2 * level + (replicated ? 1 : 0));
            if (!row.hides(site.position(), height, shift)) {
                size += row.add(site.position(), height, Words.clip(Locus.pairName(site)), shift);
                if (size > 2 * budget) {
                    thin();
                }
            }
        }
    }

    private Row rowOf(String chromosome, int number) {
        List<@Nullable Row> own = rows.computeIfAbsent(chromosome, absent -> new ArrayList<>());
        while (own.size() <= number) {
            own.add(null);
        }
        Row row = own.get(number);
        if (row == null) {
            row = new Row();
            own.set(number, row);
        }
        return row;
    }

    void merge(ManhattanPoints other) {
        shift = Math.max(shift, other.shift);
        other.forEachRow((chromosome, number, theirs) -> {
            Row row = rowOf(chromosome, number);
            for (int i = 0; i < theirs.size; i++) {
                size += row.add(theirs.positions[i], theirs.heights[i], theirs.labels[i], shift);
            }
        });
        thin();
    }

    /** At most {@code limit} of the points, highest first. */
    public List<Point> highest(int limit) {
        thin();
        return points().limit(Math.min(limit, budget)).toList();
    }

    private Stream<Point> points() {
        List<Point> points = new ArrayList<>();
        forEachRow((chromosome, number, row) -> {
            for (int i = 0; i < row.size; i++) {
                points.add(pointOf(chromosome, number, row, i));
            }
        });
        return points.stream().sorted(HIGHEST_FIRST);
    }

    private static Point pointOf(String chromosome, int number, Row row, int i) {
        return new Point(
                Words.clip(chromosome),
                row.positions[i],
                row.labels[i],
                row.heights[i],
                /* replicated= */ number % 2 == 1);
    }

    /** Widens the cells until few enough are occupied, and leaves one point in each. */
    void thin() {
        // By shift, how many neighbours come to share a cell at it.
        int[] joined = new int[Integer.SIZE];
        forEachRow((chromosome, number, row) -> {
            row.sort();
            for (int i = 1; i < row.size; i++) {
                joined[Integer.SIZE - Integer.numberOfLeadingZeros(row.positions[i] ^ row.positions[i - 1])]++;
            }
        });
        size -= Arrays.stream(joined, 0, shift + 1).sum();
        while (size > budget && shift < WHOLE_CHROMOSOME) {
            size -= joined[++shift];
        }
        forEachRow((chromosome, number, row) -> row.keepOneInEachCell(shift));
        if (size > budget) {
            dropLowest();
        }
    }

    /** Thousands of contigs can overfill even the widest grid, in which each row has one point. */
    private void dropLowest() {
        Point last = points().skip(budget - 1).findFirst().orElseThrow();
        forEachRow((chromosome, number, row) -> {
            if (HIGHEST_FIRST.compare(pointOf(chromosome, number, row, 0), last) > 0) {
                Objects.requireNonNull(rows.get(chromosome)).set(number, null);
                size--;
            }
        });
        rows.values().removeIf(own -> own.stream().allMatch(Objects::isNull));
    }

    private interface RowVisitor {
        void visit(String chromosome, int number, Row row);
    }

    private void forEachRow(RowVisitor visitor) {
        rows.forEach((chromosome, own) -> {
            for (int number = 0; number < own.size(); number++) {
                Row row = own.get(number);
                if (row != null) {
                    visitor.visit(chromosome, number, row);
                }
            }
        });
    }

    /** The points of one row of the grid. Variants nearly always come in genome order, so a new one is compared only with the last. */
    private static final class Row implements Serializable {
        private static final long serialVersionUID = 1L;

        int[] positions = new int[1];
        double[] heights = new double[1];
        String[] labels = new String[1];
        int size;

        /** Whether the last point is in the same cell, and higher. */
        boolean hides(int position, double height, int shift) {
            return endsInCellOf(position, shift) && heights[size - 1] > height;
        }

        private boolean endsInCellOf(int position, int shift) {
            return size > 0 && positions[size - 1] >> shift == position >> shift;
        }

        /** Adds a point, or keeps the higher of it and the last if they share a cell. Returns by how many points the row has grown. */
        int add(int position, double height, String label, int shift) {
            int grown = endsInCellOf(position, shift) ? 0 : 1;
            if (grown == 1 || outranksLast(position, height, label)) {
                if (size + grown > positions.length) {
                    positions = Arrays.copyOf(positions, 2 * size);
                    heights = Arrays.copyOf(heights, 2 * size);
                    labels = Arrays.copyOf(labels, 2 * size);
                }
                size += grown;
                positions[size - 1] = position;
                heights[size - 1] = height;
                labels[size - 1] = label;
            }
            return grown;
        }

        private boolean outranksLast(int position, double height, String label) {
            int last = size - 1;
            return height != heights[last]
                    ? height > heights[last]
                    : position != positions[last] ? position < positions[last] : label.compareTo(labels[last]) < 0;
        }

        void sort() {
            long[] order = new long[size];
            Arrays.setAll(order, i -> (long) positions[i] << Integer.SIZE | i);
            Arrays.sort(order);
            double[] oldHeights = heights.clone();
            String[] oldLabels = labels.clone();
            for (int i = 0; i < size; i++) {
                positions[i] = (int) (order[i] >> Integer.SIZE);
                heights[i] = oldHeights[(int) order[i]];
                labels[i] = oldLabels[(int) order[i]];
            }
        }

        /** The row must be sorted. Its points are added again, in place. */
        void keepOneInEachCell(int shift) {
            int before = size;
            size = 0;
            for (int i = 0; i < before; i++) {
                add(positions[i], heights[i], labels[i], shift);
            }
        }
    }
}
