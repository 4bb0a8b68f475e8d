package org.replispark.stats;

import java.io.Serializable;

/**
 * The Schweder-Spjøtvoll estimator of the proportion of true nulls, π0(λ) = #{p &gt; λ}/(m(1 − λ)), for LFC and
 * randomized p-values. It is not capped at 1, and it is NaN at m = 0.
 *
 * @param lambda the tuning parameter, in [0, 1)
 * @param m the number of tested variants
 * @param lfcAbove how many have p_lfc &gt; λ
 * @param randomized R, how many have a uniform draw as their p_rand
 * @param rescaledAbove A, how many of the others have p_rand &gt; λ
 */
public record SchwederSpjotvoll(double lambda, long m, long lfcAbove, long randomized, long rescaledAbove)
        implements Serializable {

    /** The estimate when {@code above} of {@code m} p-values exceed λ. */
    public static double estimate(double above, long m, double lambda) {
        return above / (m * (1 - lambda));
    }

    /** The estimate from the LFC p-values. */
    public double lfc() {
        return estimate((double) lfcAbove, m, lambda);
    }

    /** The randomized estimate when {@code drawsAbove} of the R uniform draws exceed λ. */
    public double randomizedGiven(double drawsAbove) {
        return estimate(rescaledAbove + drawsAbove, m, lambda);
    }

    /** The mean of the randomized estimate over the draws, (A + (1 − λ)R)/(m(1 − λ)). */
    public double randomizedMean() {
        return randomizedGiven((1 - lambda) * randomized);
    }

    /** The SD of the randomized estimate over the draws, √(Rλ(1 − λ))/(m(1 − λ)). */
    public double randomizedSd() {
        return estimate(Math.sqrt(randomized * lambda * (1 - lambda)), m, lambda);
    }
}
