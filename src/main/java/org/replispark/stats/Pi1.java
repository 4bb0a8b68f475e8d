package org.replispark.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * π1, the share of n two-sided p-values that are not null. Every estimate is kept within 0 and 1, and is NaN without p-values.
 *
 * @param estimate 1 − 2·#{p &gt; 1/2}/n, which is Schweder and Spjøtvoll's estimate at λ = 1/2
 * @param low the same, from the upper end of Clopper and Pearson's 95% interval for that count
 * @param high the same, from its lower end
 * @param smoothed the default of the R package qvalue (Storey and Tibshirani 2003): #{p ≥ λ}/(n(1 − λ)) at λ = 0.05, 0.10, … 0.95 is fitted by
 *     a cubic smoothing spline with three degrees of freedom, which is read at 0.95 and taken from 1
 * @param histogram how many p-values lie from each of 0, 0.05, … 0.95 to below the next
 */
public record Pi1(double estimate, double low, double high, double smoothed, List<Integer> histogram) {
    public static final Pi1 NONE = new Pi1(Double.NaN, Double.NaN, Double.NaN, Double.NaN, List.of());

    private static final int BINS = 20;
    private static final double TAIL = 0.025;

    /** These are the very doubles of R's seq(0.05, 0.95, 0.05), so that a rounded p-value such as 0.15 falls on the side that it does in qvalue. */
    private static final double[] LAMBDAS = IntStream.range(0, BINS - 1)
            .mapToDouble(step -> Math.min(0.95, 0.05 + step * 0.05))
            .toArray();

    private static final double[] SPLINE = SmoothingSpline.weightsAtEnd(LAMBDAS.length, 3);

    /** A p-value that has been through a Z-score is off in its last digits. Rounding to ten decimals gives back the 0.5 that a file printed. */
    private static final double ROUNDING = 1e10;

    public static Pi1 of(double[] pValues) {
        int n = pValues.length;
        if (n == 0) {
            return NONE;
        }
        int[] bins = new int[BINS];
        int above = 0;
        for (double exact : pValues) {
            double p = Math.rint(exact * ROUNDING) / ROUNDING;
            int found = Arrays.binarySearch(LAMBDAS, p);
            bins[found >= 0 ? found + 1 : -found - 1]++;
            above += p > 0.5 ? 1 : 0;
        }
        double smoothedPi0 = 0;
        int fromLambda = 0;
        for (int step = LAMBDAS.length - 1; step >= 0; step--) {
            fromLambda += bins[step + 1];
            smoothedPi0 += SPLINE[step] * fromLambda / (n * (1 - LAMBDAS[step]));
        }
        return new Pi1(
                complement(2.0 * above / n),
                complement(2 * (1 - lowerLimit(n - above, n))),
                complement(2 * lowerLimit(above, n)),
                complement(smoothedPi0),
                Arrays.stream(bins).boxed().toList());
    }

    /** Clopper and Pearson's: the chance at which so many successes or more have a probability of 2.5%. */
    private static double lowerLimit(int successes, int trials) {
        return successes == 0
                ? 0
                : new BrentSolver(1e-15, 1e-15)
                        .solve(
                                Integer.MAX_VALUE,
                                chance -> RegularizedBeta.value(chance, successes, trials - successes + 1.0) - TAIL,
                                0,
                                1);
    }

    private static double complement(double pi0) {
        return Math.max(0, Math.min(1, 1 - pi0));
    }
}
