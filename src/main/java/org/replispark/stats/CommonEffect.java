package org.replispark.stats;

import java.util.Arrays;

/**
 * The common-effect test of a partial conjunction (Jaljuli and others): a fixed-effect meta-analysis without the γ − 1 studies that help
 * it most. Its statistic is the least Σw·z/√Σw² over all subsets of k studies, and its p-value is Φ(−statistic).
 *
 * <p>Under the null hypothesis some subset of k studies has no positive effect, and the statistic is at most that subset's, whose mean is at
 * most 0 and whose variance is 1. So any weights that do not depend on the Z-scores give a valid test.
 */
public final class CommonEffect {
    /** With more subsets than this, a lower bound on the statistic takes its place. */
    public static final int MOST_SUBSETS = 20_000;

    // By study: w·z and w². The sums are of that study and all later ones.
    private final double[] terms;
    private final double[] squares;
    private final double[] laterTerms;
    private final double[] laterSquares;

    /** Tests effects of the given sign, +1 or −1. A study whose Z-score is NaN is missing. */
    CommonEffect(int sign, double[] z, double[] weights) {
        double[] allTerms = new double[z.length];
        double[] allSquares = new double[z.length];
        int present = 0;
        for (int study = 0; study < z.length; study++) {
            if (!Double.isNaN(z[study])) {
                allTerms[present] = sign * weights[study] * z[study];
                allSquares[present++] = weights[study] * weights[study];
            }
        }
        terms = Arrays.copyOf(allTerms, present);
        squares = Arrays.copyOf(allSquares, present);
        laterTerms = sumsFromEach(terms);
        laterSquares = sumsFromEach(squares);
    }

    /** The statistic for subsets of k studies. */
    double statistic(int k) {
        return hasFewSubsets(terms.length, k) ? least(0, k, 0, 0) : lowerBound(k);
    }

    /** Sums are only ever added to. Subtracting a biobank from the total would lose the digits of the small cohorts. */
    private double least(int study, int wanted, double sum, double sumOfSquares) {
        if (wanted == 0) {
            return sum / Math.sqrt(sumOfSquares);
        }
        if (wanted == terms.length - study) {
            return (sum + laterTerms[study]) / Math.sqrt(sumOfSquares + laterSquares[study]);
        }
        return Math.min(
                least(study + 1, wanted - 1, sum + terms[study], sumOfSquares + squares[study]),
                least(study + 1, wanted, sum, sumOfSquares));
    }

    /** The k smallest w·z, over the root of the k largest w²; of the k smallest, if the sum is negative. */
    private double lowerBound(int k) {
        double sum = Arrays.stream(terms).sorted().limit(k).sum();
        return sum
                / Math.sqrt(Arrays.stream(squares)
                        .sorted()
                        .skip(sum < 0 ? 0 : terms.length - k)
                        .limit(k)
                        .sum());
    }

    /** Whether every subset of k studies is tried. */
    public static boolean hasFewSubsets(int studies, int k) {
        long subsets = 1;
        for (int i = 0; i < Math.min(k, studies - k) && subsets <= MOST_SUBSETS; i++) {
            subsets = subsets * (studies - i) / (i + 1);
        }
        return subsets <= MOST_SUBSETS;
    }

    private static double[] sumsFromEach(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            sums[i] = values[i] + sums[i + 1];
        }
        return sums;
    }
}
