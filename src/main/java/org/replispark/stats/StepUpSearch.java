package org.replispark.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the exact Benjamini-Hochberg threshold, the largest p(i) ≤ q·i/n, from counts alone.
 *
 * <p>Each round counts the p-values in bins. A bin whose largest value passes at the bin's last rank settles everything
 * below it; a bin whose smallest value fails even at that rank is out; the others are split for the next round. A bin of
 * equal values is always decided, so the search ends, typically after three rounds.
 */
public final class StepUpSearch {
    /** Slack on ln p, so that a p-value exactly on the line still passes after its round trip through a Z-score. */
    public static final double ROUNDING = 1e-13;

    private static final int DEFAULT_BINS = 1 << 13;

    private final double q;
    private final long tests;
    private final int bins;
    private List<Range> open = List.of(new Range(key(Double.NEGATIVE_INFINITY), key(0), 0));
    private long selected;
    private double logThreshold = Double.NEGATIVE_INFINITY;

    /** Keys from {@code low} to {@code high} inclusive, with {@code below} p-values under them. */
    private record Range(long low, long high, long below) {}

    /** Starts a search at level {@code q} among {@code tests} p-values; those above q need not be counted. */
    public StepUpSearch(double q, long tests) {
        this(q, tests, DEFAULT_BINS);
    }

    StepUpSearch(double q, long tests, int bins) {
        this.q = q;
        this.tests = tests;
        this.bins = bins;
    }

    public boolean isDone() {
        return open.isEmpty();
    }

    /** How many p-values are selected. */
    public long selected() {
        return selected;
    }

    /** The logarithm of the largest selected p-value, or −∞ if there is none. */
    public double logThreshold() {
        return logThreshold;
    }

    /** The bins to count next: the highest undecided ranges, each split evenly. */
    public Grid nextGrid() {
        List<Range> split = open.subList(open.size() - rangesToSplit(), open.size());
        return new Grid(
                split.stream().mapToLong(Range::low).toArray(),
                split.stream().mapToLong(Range::high).toArray(),
                bins / Math.max(1, split.size()));
    }

    /** Takes the counts, over all p-values, for {@link #nextGrid}. */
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
                    logThreshold = logP(counts.high[bin]);
                    undecided.clear();
                } else if (passes(counts.low[bin], rank)) {
                    undecided.add(new Range(counts.low[bin], counts.high[bin], rank - counts.count[bin]));
                }
            }
        }
        open = undecided;
    }

    private int rangesToSplit() {
        return Math.min(open.size(), Math.max(1, bins / 16));
    }

    private boolean passes(long key, long rank) {
        return logP(key) <= Math.log(q * rank / tests) + ROUNDING;
    }

    /** Maps ln p ≤ 0 to a long of the same order. */
    private static long key(double logP) {
        return -Double.doubleToRawLongBits(Math.abs(logP));
    }

    private static double logP(long key) {
        return 0 - Double.longBitsToDouble(-key);
    }

    /** Disjoint ascending ranges of keys, each cut into {@code parts} bins. */
    public record Grid(long[] low, long[] high, int parts) implements Serializable {
        public Counts newCounts() {
            return new Counts(this);
        }
    }

    /** For each bin of a grid, how many p-values it holds, and its least and greatest. */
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
                while ((grid.high()[range] - grid.low()[range]) >>> shift[range] >= grid.parts()) {
                    shift[range]++;
                }
            }
            count = new long[shift.length * grid.parts()];
            low = new long[count.length];
            high = new long[count.length];
            Arrays.fill(low, Long.MAX_VALUE);
            Arrays.fill(high, Long.MIN_VALUE);
        }

        public void add(double logP) {
            long key = key(logP);
            int found = Arrays.binarySearch(grid.high(), key);
            int range = found >= 0 ? found : -found - 1;
            if (range < shift.length && key >= grid.low()[range]) {
                int bin = range * grid.parts() + (int) ((key - grid.low()[range]) >>> shift[range]);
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
