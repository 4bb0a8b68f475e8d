package org.replispark.simulation;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.tails.Normal;

/**
 * The exact distribution of one endpoint's p-values under Z-tests in independent studies.
 *
 * <p>p_lfc ≤ t exactly when at least γ studies have p ≤ 1 − (1 − t)^(1/k), and that count is a sum of two binomials: one
 * over the studies with a positive effect, one over the others. With F this CDF, P(p_rand ≤ t) = t(1 − F(c)) + F(ct).
 *
 * @param positives the probability that 0, 1, …, s studies have a positive effect
 */
record ExactEndpoint(int gamma, double[] positives, Means positive, Means other) {

    /** A Z-score's mean, uniform from {@code low} to {@code high}. */
    record Means(double low, double high) {
        /** Narrower than this, the difference below loses more digits than the midpoint does. */
        private static final double NARROW = 1e-5;

        /** P(Z &gt; x) = (I(high − x) − I(low − x))/(high − low), with I(y) = yΦ(y) + φ(y). */
        double exceeds(double x) {
            if (high - low < NARROW || Double.isInfinite(x)) {
                return Normal.cdf((low + high) / 2 - x);
            }
            return Math.max(0, Math.min(1, (integral(high - x) - integral(low - x)) / (high - low)));
        }

        private static double integral(double y) {
            return y * Normal.cdf(y) + Normal.density(y);
        }
    }

    /** A null or a non-null endpoint of a scenario. */
    static ExactEndpoint of(Scenario scenario, boolean isNull) {
        int gamma = scenario.gamma();
        double[] counts = isNull ? binomial(gamma - 1, scenario.p0()) : binomial(scenario.s() - gamma, scenario.p1());
        double[] positives = new double[scenario.s() + 1];
        System.arraycopy(counts, 0, positives, isNull ? 0 : gamma, counts.length);
        return new ExactEndpoint(
                gamma,
                positives,
                new Means(0, scenario.largestMean()),
                new Means(scenario.effects().min(), 0));
    }

    /** An endpoint whose Z-scores have fixed means: {@code positiveMean} in {@code count} studies, else {@code otherMean}. */
    static ExactEndpoint fixed(int studies, int gamma, int count, double positiveMean, double otherMean) {
        double[] positives = new double[studies + 1];
        positives[count] = 1;
        return new ExactEndpoint(
                gamma, positives, new Means(positiveMean, positiveMean), new Means(otherMean, otherMean));
    }

    /** P(p_lfc ≤ t). */
    double lfcCdf(double t) {
        return atLeastGammaExceed(Normal.upperQuantile(-Math.expm1(Math.log1p(-t) / k())));
    }

    /** P(p_rand ≤ t). */
    double randomizedCdf(double t) {
        // F(c) is P(z(γ) > 0); going through c would round it to F(1) once k is above 53.
        double notRandomized = atLeastGammaExceed(0);
        return t * (1 - notRandomized) + Math.min(notRandomized, lfcCdf(PartialConjunction.cutoff(k()) * t));
    }

    private int k() {
        return positives.length - gamma;
    }

    private double atLeastGammaExceed(double x) {
        double total = 0;
        for (int count = 0; count < positives.length; count++) {
            if (positives[count] > 0) {
                double[] first = binomial(count, positive.exceeds(x));
                double[] atLeast = binomial(positives.length - 1 - count, other.exceeds(x));
                for (int i = atLeast.length - 2; i >= 0; i--) {
                    atLeast[i] += atLeast[i + 1];
                }
                for (int i = Math.max(0, gamma - atLeast.length + 1); i < first.length; i++) {
                    total += positives[count] * first[i] * atLeast[Math.max(0, gamma - i)];
                }
            }
        }
        return Math.min(1, total);
    }

    private static double[] binomial(int trials, double p) {
        BinomialDistribution distribution = new BinomialDistribution(null, trials, p);
        double[] probabilities = new double[trials + 1];
        Arrays.setAll(probabilities, distribution::probability);
        return probabilities;
    }
}
