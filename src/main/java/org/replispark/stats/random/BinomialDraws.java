package org.replispark.stats.random;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Draws from Binomial(trials, p) by inversion. The number of R uniform draws that exceed λ is Binomial(R, 1 − λ), so
 * one such draw stands for a whole repetition of the randomization.
 */
public final class BinomialDraws {
    // Beyond 10 SD + 40 from the mean lies less probability (Bernstein: under e^−50) than a 53-bit uniform resolves.
    private static final double REACH_IN_SD = 10;
    private static final double REACH_IN_COUNTS = 40;

    private BinomialDraws() {}

    /** How often each count came up in {@code repetitions} draws. */
    public static Frequencies draw(int trials, double p, int repetitions, UniformRandomProvider random) {
        Frequencies drawn = new Frequencies();
        if (trials == 0 || p == 1) {
            drawn.add(trials, repetitions);
            return drawn;
        }
        double reach = REACH_IN_SD * Math.sqrt(trials * p * (1 - p)) + REACH_IN_COUNTS;
        int least = (int) Math.max(0, trials * p - reach);
        int most = (int) Math.min(trials, trials * p + reach);
        BinomialDistribution binomial = new BinomialDistribution(null, trials, p);
        double[] probabilities = new double[most - least + 1];
        Arrays.setAll(probabilities, i -> binomial.probability(least + i));

        DiscreteSampler sampler = GuideTableDiscreteSampler.of(random, probabilities);
        int[] times = new int[probabilities.length];
        for (int repetition = 0; repetition < repetitions; repetition++) {
            times[sampler.sample()]++;
        }
        for (int i = 0; i < times.length; i++) {
            drawn.add((long) least + i, times[i]);
        }
        return drawn;
    }
}
