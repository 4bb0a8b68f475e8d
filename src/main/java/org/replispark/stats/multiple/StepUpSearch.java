package org.replispark.stats.multiple;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the exact Benjamini-Hochberg threshold, the largest p(i) ≤ q·i/n, from counts alone.
 *
 * <p>It sorts the tests by a number, such as −|z|, on which ln p depends monotonically: the p-value's <em>order</em>. So a tail is evaluated only at
 * the edges of bins, and never for each of millions of rows.
 *
 * <p>Each round counts the orders in bins. A bin whose largest value passes at the bin's last rank settles everything
 * below it; a bin whose smallest value fails even at that rank is out; the others are split for the next round. A bin of
 * equal values is always decided, so the search ends, typically after two rounds.
 */
public final class StepUpSearch {
    /** Slack on ln p, so that a p-value exactly on the line still passes after its round trip through a Z-score. */
    public static final double ROUNDING = 1e-13;

    private static final int DEFAULT_BINS = 1 << 13;

    /** The first round spends its bins where a threshold on −|z| nearly always lies. All other orders fall in its two outermost bins, so the ranks are still those among all. */
    private static final Range USUAL = new Range(key(-16), key(-1.0 / 16), 0);

    private final double q;
    private final long tests;
    private final DoubleUnaryOperator logPOfOrder;
    private final int bins;
    private List<Range> open = List.of(new Range(key(Double.NEGATIVE_INFINITY), key(Double.POSITIVE_INFINITY), 0));
    private boolean isFirstRound = true;
    private long selected;
    private double threshold = Double.NEGATIVE_INFINITY;

    /** Keys from {@code low} to {@code high} inclusive, with {@code below} orders under them. */
    private record Range(long low, long high, long below) {}

    /** Starts a search at level {@code q} among {@code tests} finite orders; those with p above q need not be counted. */
    public StepUpSearch(double q, long tests, DoubleUnaryOperator logPOfOrder) {
        this(q, tests, logPOfOrder, DEFAULT_BINS);
    }

    StepUpSearch(double q, long tests, DoubleUnaryOperator logPOfOrder, int bins) {
        this.q = q;
        this.tests = tests;
        this.logPOfOrder = logPOfOrder;
        this.bins = bins;
    }

    public boolean isDone() {
        return open.isEmpty();
    }

    /** How many p-values are selected. */
    public long selected() {
        return selected;
    }

    /** The largest selected order, or −∞ if there is none. */
    public double threshold() {
        return threshold;
    }

    /** The bins to count next: the highest undecided ranges, each split evenly. */
    public Grid nextGrid() {
        List<Range> split = isFirstRound ? List.of(USUAL) : open.subList(open.size() - rangesToSplit(), open.size());
        return new Grid(
                split.stream().mapToLong(Range::low).toArray(),
                split.stream().mapToLong(Range::high).toArray(),
                bins / Math.max(1, split.size()),
                /* countsAll= */ isFirstRound);
    }

    /** Takes the counts, over all orders, for {@link #nextGrid}. */
    public void refine(Counts counts) {
        int first = open.size() - rangesToSplit();
        List<Range> undecided = new ArrayList<>(open.subList(0, first));
        int parts = counts.grid.parts();
        for (int range = first; range < open.size(); range++) {
            long rank = open.get(range).below();
            for (int bin = (range - first) * parts; bin < (range - first + 1) * parts; bin++) {
                if (counts.count[bin] == 0) {
                    continue;
                }
                rank += counts.count[bin];
                if (passes(counts.high[bin], rank)) {
                    selected = rank;
                    threshold = pOrder(counts.high[bin]);
                    undecided.clear();
                } else if (passes(counts.low[bin], rank)) {
                    undecided.add(new Range(counts.low[bin], counts.high[bin], rank - counts.count[bin]));
                }
            }
        }
        open = undecided;
        isFirstRound = false;
    }

    private int rangesToSplit() {
        return Math.min(open.size(), Math.max(1, bins / 16));
    }

    private boolean passes(long key, long rank) {
        return logPOfOrder.applyAsDouble(pOrder(key)) <= Math.log(q * rank / tests) + ROUNDING;
    }

    /** Maps an order to a long of the same order. */
    private static long key(double pOrder) {
        return flipNegative(Double.doubleToRawLongBits(pOrder + 0.0));
    }

    private static double pOrder(long key) {
        return Double.longBitsToDouble(flipNegative(key));
    }

    private static long flipNegative(long bits) {
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }

    /**
     * Disjoint ascending ranges of keys, each cut into {@code parts} bins.
     *
     * @param countsAll whether a key beyond them counts in the nearest bin
     */
    public record Grid(long[] low, long[] high, int parts, boolean countsAll) implements Serializable {
        public Counts newCounts() {
            return new Counts(this);
        }
    }

    /** For each bin of a grid, how many orders it holds, and its least and greatest. */
    public static final class Counts implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Grid grid;
        private final int[] shift;
        private final long[] count;
        private final long[] low;
        private final long[] high;

        private Counts(Grid grid) {
            this.grid = grid;
            shift = new int[grid.low().length];
            for (int range = 0; range < shift.length; range++) {
                while (Long.compareUnsigned((grid.high()[range] - grid.low()[range]) >>> shift[range], grid.parts())
                        >= 0) {
                    shift[range]++;
                }
            }
            count = new long[shift.length * grid.parts()];
            low = new long[count.length];
            high = new long[count.length];
            Arrays.fill(low, Long.MAX_VALUE);
            Arrays.fill(high, Long.MIN_VALUE);
        }

        public void add(double[] orders) {
            long least = grid.low()[0];
            long greatest = grid.high()[shift.length - 1];
            for (double pOrder : orders) {
                long key = key(pOrder);
                long nearest = Math.max(least, Math.min(greatest, key));
                if (grid.countsAll() || key == nearest) {
                    add(key, nearest);
                }
            }
        }

        /** Counts a key in the bin of {@code place}, which is the key itself or the nearest end of the grid. */
        private void add(long key, long place) {
            int found = shift.length == 1 ? 0 : Arrays.binarySearch(grid.high(), place);
            int range = found >= 0 ? found : -found - 1;
            if (place >= grid.low()[range]) {
                int bin = range * grid.parts() + (int) ((place - grid.low()[range]) >>> shift[range]);
                count[bin]++;
                low[bin] = Math.min(low[bin], key);
                high[bin] = Math.max(high[bin], key);
            }
        }

        public Counts merge(Counts other) {
            for (int bin = 0; bin < count.length; bin++) {
                count[bin] += other.count[bin];
                low[bin] = Math.min(low[bin], other.low[bin]);
                high[bin] = Math.max(high[bin], other.high[bin]);
            }
            return this;
        }
    }
}
