package org.replispark.stats.effects;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.replispark.stats.tails.Normal;

/**
 * Inverse-variance meta-analysis. With w = 1/SE², the fixed effect is Σwβ/Σw with SE 1/√Σw, and Cochran's Q = Σw(β − fixed)² has
 * one degree of freedom less than there are studies. The random effect is DerSimonian and Laird's: the same with weights
 * 1/(SE² + τ²), where τ² = max(0, (Q − df)/(Σw − Σw²/Σw)).
 *
 * @param studies those that have both a beta and an SE; without any, all else is NaN
 */
public record MetaAnalysis(int studies, Estimate fixed, double q, Estimate random) implements Serializable {

    /** An effect and its standard error. */
    public record Estimate(double beta, double se) implements Serializable {
        public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

        /** The logarithm of the two-sided p-value. */
        public double logP() {
            return Normal.logBothTails(beta / se);
        }
    }

    /** Pools the studies; one with a NaN is left out. */
    public static MetaAnalysis of(double[] betas, double[] errors) {
        int[] present = IntStream.range(0, betas.length)
                .filter(i -> !Double.isNaN(betas[i] + errors[i]))
                .toArray();
        Estimate fixed = pooled(betas, errors, present, 0);
        if (present.length < 2) {
            return new MetaAnalysis(present.length, fixed, Double.NaN, fixed);
        }
        double q = 0;
        double weights = 0;
        double products = 0;
        for (int i : present) {
            double weight = 1 / (errors[i] * errors[i]);
            q += weight * (betas[i] - fixed.beta()) * (betas[i] - fixed.beta());
            // (Σw)² − Σw² as twice the sum over pairs, which does not cancel when one study outweighs the rest.
            products += 2 * weight * weights;
            weights += weight;
        }
        double between = Math.max(0, (q - (present.length - 1)) * weights / products);
        return new MetaAnalysis(present.length, fixed, q, pooled(betas, errors, present, between));
    }

    private static Estimate pooled(double[] betas, double[] errors, int[] present, double between) {
        if (present.length < 2) {
            return present.length == 0 ? Estimate.NONE : new Estimate(betas[present[0]], errors[present[0]]);
        }
        double weights = 0;
        double sum = 0;
        for (int i : present) {
            double weight = 1 / (errors[i] * errors[i] + between);
            weights += weight;
            sum += weight * betas[i];
        }
        return new Estimate(sum / weights, 1 / Math.sqrt(weights));
    }

    /** P(χ² ≥ Q); NaN with fewer than two studies. */
    public double heterogeneityP() {
        return studies < 2 ? Double.NaN : RegularizedGamma.Q.value((studies - 1) / 2.0, q / 2);
    }

    /** I² = max(0, (Q − df)/Q), from 0 to 1; NaN with fewer than two studies. */
    public double inconsistency() {
        return Math.max(0, 1 - (studies - 1) / q);
    }
}
