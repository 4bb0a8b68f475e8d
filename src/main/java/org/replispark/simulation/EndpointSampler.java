package org.replispark.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.tails.Normal;
import org.replispark.stats.tails.StudentT;

/** Draws the Z-scores of a scenario's endpoints, one after another. The null endpoints come first. */
final class EndpointSampler {
    /**
     * The two-sided p-value at which the primary selects. A million independent tests then give 100 chance hits, whereas
     * at 5e-8 hardly any selected endpoint would be one.
     */
    private static final double SELECTION_P = 1e-4;

    private final Scenario scenario;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final ContinuousSampler sampleVariance;
    private final double[] noise;
    private final double[] z;
    private final double largestMean;

    /** The root of each study's relative size; null if they are equal. */
    private final double @Nullable [] weights;

    private final PrimaryNoise primary;

    /** The part of the primary's noise that the studies do not explain, with variance 1. */
    private double primaryOwn;

    EndpointSampler(Scenario scenario, UniformRandomProvider random) {
        this.scenario = scenario;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        double df = Math.max(1, scenario.n() - 1);
        // χ² with df degrees of freedom, over df.
        sampleVariance = AhrensDieterMarsagliaTsangGammaSampler.of(random, df / 2, 2 / df);
        noise = new double[scenario.s()];
        z = new double[scenario.s()];
        largestMean = scenario.largestMean();
        weights = scenario.largest() == 1 ? null : new double[scenario.s()];
        primary = PrimaryNoise.of(scenario.s(), scenario.overlap(), scenario.primaryOverlap());
    }

    /** Draws an endpoint; each repetition asks for 0 to m − 1 in turn. */
    PartialConjunction draw(int endpoint) {
        int studies = z.length;
        int positives = endpoint < scenario.nulls()
                ? successes(scenario.gamma() - 1, scenario.p0())
                : scenario.gamma() + successes(studies - scenario.gamma(), scenario.p1());
        double carried = endpoint == 0 ? 0 : scenario.ld();
        drawNoise(carried);
        double shift = scenario.primaryOverlap() > 0 && endpoint < scenario.nulls() ? chanceHitShift(carried) : 0;
        // Under LD it matters which studies have the effect, or neighbours would always share them.
        int first = scenario.ld() == 0 ? 0 : random.nextInt(studies);
        // The studies with an effect come first, so any of them may be the large one.
        int large = weights == null ? -1 : random.nextInt(studies);
        for (int i = 0; i < studies; i++) {
            double root = i == large ? Math.sqrt(scenario.largest()) : 1;
            if (weights != null) {
                weights[i] = root;
            }
            double mean = i < positives
                    ? largestMean * (1 - random.nextDouble())
                    : scenario.effects().min() * random.nextDouble();
            z[i] = root * mean + noise[first + i < studies ? first + i : first + i - studies] + shift;
            if (scenario.model() == Scenario.Model.T) {
                z[i] = StudentT.toZ(z[i] / Math.sqrt(sampleVariance.sample()), scenario.n() - 1.0);
            }
        }
        return PartialConjunction.of(1, z, weights);
    }

    /** The U_j of the endpoint just drawn. */
    double uniform() {
        return random.nextDouble();
    }

    private void drawNoise(double carried) {
        double fresh = Math.sqrt(1 - carried * carried);
        double shared = scenario.overlap() == 0 ? 0 : Math.sqrt(scenario.overlap()) * normal.sample();
        double own = Math.sqrt(1 - scenario.overlap());
        for (int study = 0; study < noise.length; study++) {
            noise[study] = carried * noise[study] + fresh * (shared + own * normal.sample());
        }
    }

    /**
     * What selection by chance adds to each study's noise e. With the primary's noise x drawn along with e, e − Rx is
     * independent of x. So e + R(x* − x) is the noise given that the primary's is x*, which is drawn from the normal's tail
     * above the threshold c. Its mean is R·φ(c)/Φ(−c). The upper tail suffices, as the primary sets the direction.
     */
    private double chanceHitShift(double carried) {
        primaryOwn = carried * primaryOwn + Math.sqrt(1 - carried * carried) * normal.sample();
        double sum = 0;
        for (double own : noise) {
            sum += own;
        }
        double selected = Normal.upperQuantile(SELECTION_P / 2 * (1 - random.nextDouble()));
        return scenario.primaryOverlap() * (selected - primary.given(sum, primaryOwn));
    }

    private int successes(int trials, double p) {
        int count = 0;
        for (int trial = 0; trial < trials; trial++) {
            count += random.nextDouble() < p ? 1 : 0;
        }
        return count;
    }
}
