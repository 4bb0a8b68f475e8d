package org.replispark.analysis.select;

import java.util.Arrays;
import org.replispark.analysis.design.PrimaryOrder;

/**
 * Guesses from one task's rows, as they come, an {@linkplain PrimaryOrder order} that the threshold of Benjamini-Hochberg will not reach. Any row with p ≤ q could
 * be selected, but at q = 0.5 that is half of a study, and caching them all takes most of a run's memory.
 *
 * <p>The guess is twice the threshold of the rows so far, at least as high as chance could yet carry that, and at least p = q/8. If it reaches q,
 * there is none. A guess changes no result: where it proves too low, the study is read again.
 */
final class LikelyThreshold {
    private static final int BINS_PER_UNIT = 16;

    /** The last bin holds every order from −4 down. */
    private static final int BINS = 4 * BINS_PER_UNIT + 1;

    private static final double LEAST_OF_Q = 0.125;
    private static final double MARGIN = 2;

    /** Chance is taken to move a count by at most so many standard deviations. Near q = 1, that moves the threshold far. */
    private static final double DEVIATIONS = 4;

    private final double q;
    private final PrimaryOrder order;
    private final long fewestRows;

    /** Bin i counts the orders from −i/16 down to the next, and the first also those above 0. */
    private final long[] counts = new long[BINS];

    private final double[] largestPs = new double[BINS];
    private long rows;

    /** It makes no guess from fewer rows than {@code fewestRows}. */
    LikelyThreshold(double q, PrimaryOrder order, long fewestRows) {
        this.q = q;
        this.order = order;
        this.fewestRows = fewestRows;
        Arrays.setAll(largestPs, bin -> bin == 0 ? 1 : Math.exp(order.logP(-(double) bin / BINS_PER_UNIT)));
    }

    /** Takes the orders of those of some more rows that have p ≤ q. */
    void add(double[] orders, int moreRows) {
        for (double own : orders) {
            counts[Math.max(0, Math.min(BINS - 1, (int) (-own * BINS_PER_UNIT)))]++;
        }
        rows += moreRows;
    }

    /** Infinite as long as any row may be selected. */
    double largestOrder() {
        double p = Math.max(LEAST_OF_Q * q, Math.max(MARGIN * threshold(0), threshold(DEVIATIONS)));
        return rows < fewestRows || p >= q ? Double.POSITIVE_INFINITY : order.at(p);
    }

    /** A bound on the threshold of the rows so far, if each count were higher by so many of its standard deviations. */
    private double threshold(double deviations) {
        double threshold = 0;
        long rank = 0;
        for (int bin = BINS - 2; bin >= 0; bin--) {
            rank += counts[bin + 1];
            // The bin is reached if its smallest p passes.
            if (largestPs[bin + 1] * rows <= q * (rank + deviations * Math.sqrt((double) rank))) {
                threshold = largestPs[bin];
            }
        }
        return threshold;
    }
}
