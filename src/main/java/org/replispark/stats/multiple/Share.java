package org.replispark.stats.multiple;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The share of the tested variants that replicate. At t = 2^−7, 2^−5, 2^−3, 2^−2 and 2^−1, each of the m variants has the score
 *
 * <pre>x(t) = 1{p ≤ t} − 2·1{p &gt; 1/2}·H_k(a, t)</pre>
 *
 * <p>whose mean is at most 0 for a null variant, and at most 1 for any other. docs/adafisher.md has the argument.
 */
public final class Share {
    private static final int[] LEVELS = {24, 16, 8, 4, 0};
    private static final double[] STAKES = {7 / 8.0, 1 / 2.0, 1 / 4.0, 1 / 8.0, 1 / 16.0, 1 / 32.0};
    /** One over the 5% that the bound may fail in. */
    private static final double LOG_ENOUGH = Math.log(20);

    private static final int FEW = 8;
    private static final double SAFE_PRODUCT = 1e100;

    private final long tested;
    // For each t, the scores that occur, and how many variants have each.
    private final double[][] scores = new double[LEVELS.length][];
    private final long[][] counts = new long[LEVELS.length][];
    private final double[] thresholds =
            Arrays.stream(LEVELS).mapToDouble(NullChance::threshold).toArray();

    /** An estimate, and its lower 95% confidence bound. */
    public record Bounded(double estimate, double low) {}

    public Share(FisherCounts variants) {
        List<FisherCounts.Cell> cells = variants.cells();
        tested = variants.atMost(0)
                + cells.stream().mapToLong(FisherCounts.Cell::variants).sum();
        for (int i = 0; i < LEVELS.length; i++) {
            scores[i] = new double[cells.size() + 2];
            counts[i] = new long[scores[i].length];
            for (int cell = 0; cell < cells.size(); cell++) {
                scores[i][cell] = -2 * thresholds[i] * cells.get(cell).ratios()[LEVELS[i]];
                counts[i][cell] = cells.get(cell).variants();
            }
            scores[i][cells.size()] = 1;
            counts[i][cells.size()] = variants.atMost(LEVELS[i]);
            counts[i][cells.size() + 1] = variants.atMost(0) - variants.atMost(LEVELS[i]);
        }
    }

    /** The average score, but not below 0, at the t with the largest average − 2·√(2t/m); NaN if nothing was tested. */
    public double estimate() {
        double best = Double.NaN;
        double bestMerit = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < LEVELS.length; i++) {
            double sum = 0;
            for (int score = 0; score < scores[i].length; score++) {
                sum += counts[i][score] * scores[i][score];
            }
            double merit = sum / tested - 2 * Math.sqrt(2 * thresholds[i] / tested);
            if (merit > bestMerit) {
                bestMerit = merit;
                best = sum / tested;
            }
        }
        return Math.max(0, best);
    }

    /** For independent variants: the bound, and the estimate raised to it. */
    public Bounded bounded() {
        return tested == 0 ? new Bounded(Double.NaN, Double.NaN) : new Bounded(raisedEstimate(), boundFrom(0));
    }

    /** The estimate of {@link #bounded}, which seldom needs the bound itself. */
    public double raisedEstimate() {
        return boundFrom(estimate());
    }

    /** Whether the bound lies above a share. */
    public boolean excludes(double share) {
        return logEvidenceAgainst(share) > LOG_ENOUGH;
    }

    /** The bound, or {@code least} if that is larger. */
    private double boundFrom(double least) {
        return excludes(least)
                ? new BrentSolver(1e-13).solve(200, share -> logEvidenceAgainst(share) - LOG_ENOUGH, least, 1)
                : least;
    }

    /**
     * The mean, over t and the stakes b, of Π(1 + b·(x(t) − μ)/(μ + 2t)). If the true share is at most μ its expectation is at most 1,
     * so it reaches 20 at most 5% of the time. It falls as μ rises.
     */
    private double logEvidenceAgainst(double share) {
        double[] logs = new double[LEVELS.length * STAKES.length];
        Arrays.setAll(
                logs,
                i -> logProduct(
                        i / STAKES.length,
                        STAKES[i % STAKES.length] / (share + 2 * thresholds[i / STAKES.length]),
                        share));
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + Math.log(
                        Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum() / logs.length);
    }

    /** Factors that are few are multiplied as they are, since a simulation would spend most of its time on their logarithms. */
    private double logProduct(int level, double stake, double share) {
        double log = 0;
        double product = 1;
        for (int score = 0; score < scores[level].length; score++) {
            double gain = stake * (scores[level][score] - share);
            if (counts[level][score] <= FEW) {
                for (int times = 0; times < counts[level][score]; times++) {
                    product *= 1 + gain;
                }
            } else {
                log += counts[level][score] * Math.log1p(gain);
            }
            if (product < 1 / SAFE_PRODUCT) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
    }
}
